"""The Estudo sheet, through its real button."""

import math

import pytest

from columnlib.forms.study.cardoso import PRESETS

SHEET, OUT = "Estudo", "out_estudo__"


def drawn(workbook):
    (series,) = workbook.call("chart_values", SHEET).values()
    return [each for each in series if each]


def test_a_preset_then_a_study_of_the_users_column_then_a_bad_range(open_workbook):
    workbook = open_workbook("circular_balanco")
    names = [name for name in workbook.call("names") if name.startswith("in_")]
    own = {name: workbook.rows(name) for name in names if "estudo" not in name}
    workbook.fill(estudo_pronto=list(PRESETS)[1])
    assert "DESATUALIZADOS" in workbook["aviso_estudo__desatualizado"]
    assert workbook["aviso_desatualizado"] is None
    workbook.press("ESTUDAR", SHEET)
    assert workbook["aviso_estudo__desatualizado"] is None
    # Figure 7.2: sandstone asks 16 % more steel, and the parabola-rectangle 8 %.
    assert [round(series[0]) for series in drawn(workbook)] == [0, -7, 4, 16, 8]
    assert own == {name: workbook.rows(name) for name in own}

    workbook.fill(estudo_pronto=None, estudo_de="1490", estudo_ate="4490", estudo_passo="1500")
    workbook.press("ESTUDAR", SHEET)
    steel = 6333.2  # the example is Figure 5.11
    rows = workbook.rows(f"{OUT}tabela")
    assert tuple(rows[1][:3]) == (1490, math.ceil(steel), None)
    assert rows[3][1].startswith("insuficiente")
    assert drawn(workbook)[0][0] == pytest.approx(steel, abs=1)
    assert len(drawn(workbook)) == 1

    workbook.fill(estudo_ate="1000")
    workbook.press("ESTUDAR", SHEET)
    assert "«Até» maior que «De»" in workbook[f"{OUT}parecer"]
    assert not any(cell for row in workbook.rows(f"{OUT}tabela") for cell in row)
    assert drawn(workbook) == []
