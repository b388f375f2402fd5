"""The button of a workbook that `atualizar` made."""

import pytest

from columnlib.excel.upgrade import upgrade_file
from tests.compatibility.test_saved_workbooks import FOLDER


@pytest.mark.usefixtures("shared_examples")
def test_it_opens_with_no_result_and_gives_the_published_steel(open_workbook, tmp_path):
    upgrade_file(FOLDER / "circular_balanco.ods", tmp_path / "nova.ods")
    workbook = open_workbook(tmp_path / "nova.ods")
    assert not workbook["out_veredito"]
    assert not workbook["out_As_mm2"]
    workbook.press()
    assert workbook["out_veredito"] == "ATENDE"
    assert workbook["out_As_mm2"] == pytest.approx(6331, rel=0.002)  # Cardoso (2019), Figure 5.11
    assert not workbook["aviso_desatualizado"]
