"""Calculations taken in step give what each gives alone."""

import random

import pytest

from columnlib.core.stages import Staged, in_step, stages_of
from columnlib.design.column.checks.shear.check import ShearCheck
from columnlib.forms.jobs.column.form import FORM
from columnlib.forms.run import Calculator, groups
from columnlib.mechanics.kernel import NotConverged


def test_each_stage_is_finished_by_all_before_the_next_and_results_keep_their_order():
    seen = []

    def counting(stages):
        for stage in range(stages):
            seen.append(stage)
            yield
        return stages

    calculations = [counting(3), stages_of(abs, -7), stages_of(Staged(counting), 2)]
    assert in_step(calculations) == [3, 7, 2]
    assert seen == [0, 0, 1, 1, 2]
    assert Staged(counting)(4) == 4


def test_a_row_that_is_refused_or_changes_its_method_leaves_the_others_as_they_are():
    draw = random.Random(1)
    section = {"secao": "retangular", "fck_MPa": 30, "b_mm": 250, "h_mm": 300, "d_linha_mm": 40}
    creep = {"phi_fluencia": 2, "Nsg_kN": 40}
    changes = [{}, {"Nsd_kN": 9e3}, {"d_linha_mm": 200}, {"L_m": "x"}, {"L_m": 12.5, **creep}] * 2
    rows = [
        section | {"vinculacao": "biarticulado", "L_m": 3, "Nsd_kN": draw.uniform(60, 90)} | change
        for change in changes
    ]
    calculator, tasks = Calculator(FORM), list(groups(FORM, rows))
    together = [each.values for ((_, each),) in in_step(map(calculator.stages, tasks))]
    assert together == [calculator(task)[0].values for task in tasks]
    assert [each["situacao"] for each in together[1:4]] == ["insuficiente", "erro", "erro"]
    assert any("valeu metodo = geral" in text for text in together[4]["mensagens"])


@pytest.mark.parametrize("fault", [ZeroDivisionError, StopIteration, NotConverged])
def test_a_fault_in_the_middle_of_one_rows_checks_harms_no_other(monkeypatch, fault):
    section = {"secao": "retangular", "fck_MPa": 30, "b_mm": 250, "h_mm": 300, "d_linha_mm": 40}
    rows = [
        section | {"vinculacao": "biarticulado", "L_m": 3, "Nsd_kN": n} for n in (7e2, 8e2, 9e2)
    ]
    calculator, tasks = Calculator(FORM), list(groups(FORM, rows))
    sound, findings = [calculator(task)[0].values for task in tasks], ShearCheck.findings

    def failing(check, reinforcement):
        if check.loaded.combinations[0].axial_kN == 8e2:
            raise fault
        return findings(check, reinforcement)

    monkeypatch.setattr(ShearCheck, "findings", failing)
    first, spoilt, last = (each.values for ((_, each),) in in_step(map(calculator.stages, tasks)))
    assert [first, last] == sound[::2]
    assert sound[1]["conclusao"] == "atende" != spoilt["conclusao"]
