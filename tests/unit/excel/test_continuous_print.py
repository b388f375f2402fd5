from columnlib.excel.button.exchange import PrintRows
from columnlib.excel.button.respond import respond
from tests.unit.excel.requests import request_of
from tests.workbooks import SHIPPED


def test_the_tables_far_columns_are_printed_only_if_filled():
    request = request_of(SHIPPED / "continuo.xlsm", fck_MPa="muito")  # refused, and so quick
    header, first, *_ = request.values["in_trechos"]

    def printed():
        ends = (each for each in respond(request) if isinstance(each, PrintRows))
        return next(each[1:] for each in ends if each.name == "out_tab_trechos")

    assert printed() == (3, 17)  # a header and two stretches
    first[header.index("barras")] = "8 Ø20"
    assert printed() == (3, header.index("barras") + 1)
