import multiprocessing
import os

import pytest

from columnlib.forms.batch import calculate_all
from columnlib.forms.run import calculate, calculate_rows
from tests.unit.forms.echo import BASE, FORM


def combination(column, name, force, **more):
    return BASE | {"id": column, "combinacao": name, "Nsd_kN": force} | more


def test_defaults_are_filled_and_every_output_is_present():
    outcome = calculate(FORM, BASE | {"MA_kNm": ""})
    assert (outcome.inputs["id"], outcome.inputs["MA_kNm"]) == ("1", 0)
    assert list(outcome.values) == list(FORM.outputs)
    assert (outcome.values["As_mm2"], outcome.messages) == (186.25, [])


def test_every_fault_is_reported_at_once():
    outcome = calculate(FORM, BASE | {"fck_MPa": "x", "L_m": None, "b_mm": 4, "MA_knm": 5})
    assert [m.split()[0] for m in outcome.messages] == ["fck_MPa", "b_mm", "MA_knm", "L_m"]
    assert "Seria MA_kNm?" in outcome.messages[2]
    assert outcome.inputs["fck_MPa"] == "x"


@pytest.mark.parametrize(
    ("order", "said"),
    [("input", "recusado"), ("diverge", "convergiu"), ("bug", "Falha interna"), ("nan", "As_mm2")],
)
def test_a_failure_gives_no_number(order, said):
    values = calculate(FORM, BASE | {"obra": order}).values
    assert values.pop("situacao") == "erro"
    assert said in values.pop("mensagens")[0]
    assert (values.pop("conclusao"), values.pop("verificacoes")) == ("erro", ())
    assert set(values.values()) == {None}


def test_combinations_are_grouped_wherever_they_stand():
    rows = [combination("A", "1", 80), combination("B", "1", 8), BASE, combination("A", "2", 800)]
    outcomes = list(calculate_rows(FORM, iter(rows)))
    assert [o.inputs["id"] for o in outcomes] == ["A", "B", "3", "A"]
    assert [o.values["As_mm2"] for o in outcomes] == [100, 1, 186.25, 100]


@pytest.mark.parametrize(
    ("second", "said"),
    [
        (combination("A", "2", "x"), "«2»: esta combinação tem erro"),
        (combination("A", 1, 9), "mais de uma vez"),
    ],
)
def test_a_bad_combination_refuses_its_whole_column(second, said):
    first, other, last = calculate_rows(FORM, [combination("A", "1", 80), BASE, second])
    assert (first.status, other.status, last.status) == ("erro", "ok", "erro")
    assert said in first.messages[0]


def slow_rows(order, count):
    return [combination(f"P{n % count}", n // count, 8 * n, obra=order) for n in range(2 * count)]


def test_workers_give_the_same_results_in_the_same_order():
    seen = []
    outcomes = calculate_all(
        FORM,
        slow_rows("slow", 150),
        workers=2,
        progress=lambda *pair: seen.append(pair),
    )
    assert [o.values["As_mm2"] for o in outcomes] == [*range(150, 300)] * 2
    assert {o.values["A0_mm2"] for o in outcomes} - {os.getpid()}
    assert outcomes[0].form is FORM
    assert seen == sorted(seen) and seen[-1] == (300, 300)
    assert not multiprocessing.active_children()


def test_this_process_is_one_of_the_workers():
    children = set()
    calculate_all(
        FORM,
        slow_rows("slow", 20),
        workers=3,
        progress=lambda *_: children.update(multiprocessing.active_children()),
    )
    assert len(children) == 2


def test_a_cell_that_repeats_is_still_read_by_the_marks_of_its_own_row():
    rows = [BASE | {"Nsd_kN": "1.490", "L_m": length} for length in ("2,5", "2.5", "2,5")]
    together = [each.inputs["Nsd_kN"] for each in calculate_rows(FORM, rows)]
    assert together == [calculate(FORM, row).inputs["Nsd_kN"] for row in rows]
    assert together[0] == 1490 != together[1]


def test_the_work_of_a_dead_worker_is_not_lost():
    outcomes = calculate_all(FORM, slow_rows("die", 100), workers=2)
    assert [o.values["As_mm2"] for o in outcomes] == [*range(100, 200)] * 2


@pytest.mark.parametrize("workers", [1, 2])
def test_a_cancelled_run_keeps_whole_columns(workers):
    done = [0]
    outcomes = calculate_all(
        FORM,
        slow_rows("slow", 500),
        workers=workers,
        progress=lambda count, _: done.append(count),
        cancelled=lambda: done[-1] > 0,
    )
    finished = [outcome is not None for outcome in outcomes]
    assert 0 < sum(finished) == done[-1] < 1000
    assert finished[:500] == finished[500:]
    assert not multiprocessing.active_children()
