"""A column in tension is checked at every section, though its contour is dented on the axes."""

import pytest

import columnlib as cl

SECTION, CONCRETE = cl.Rectangle(200, 400, 40, bars_b=3, bars_h=2), cl.Materials(40)
COLUMN, OPTIONS = cl.Column(SECTION, CONCRETE, 3), cl.Options(biaxial=True, tension=True)


def test_a_moment_at_the_base_does_not_hide_a_top_that_fails():
    def loads(base2_kNm):
        return cl.Loads(-310, top_kNm=13.2, bottom_kNm=-13.2, bottom2_kNm=base2_kNm)

    top = 13.2 / cl.resisting_moment(SECTION, CONCRETE, 900, -310)
    assert top > 1
    for each in map(loads, (0, 3, 4)):
        assert cl.check_column(COLUMN, each, 900, OPTIONS).utilisation == pytest.approx(top)
        assert cl.verify_column(COLUMN, each, 900, OPTIONS).conclusion == "nao_atende"
