"""The short cut by a table's distinct names refuses the rows that a look at each would."""

import random

from columnlib.forms.jobs.building.form import FORM
from columnlib.forms.notation import Notation
from columnlib.forms.tables import names
from columnlib.forms.tables.headers import FieldHeader
from columnlib.forms.tables.layout import ColumnParser
from columnlib.forms.tables.naming import Naming
from columnlib.forms.tables.strays import before_unnamed

FIELDS = "pilar", "pavimento", "combinacao", "Nsd_kN"
USUAL = ("P1", "P2"), ("Térreo", "1º"), ("C1", "C2"), ("900",)
SLIPS = "", " ", None, "idem", '"', "-", "p 01", "terreo", "c1", 1.0


def test_seeded_slips():
    draw, refused = random.Random(1), set()
    for _ in range(400):
        rows = [[draw.choice(own) for own in USUAL] for _ in range(5)]
        for _ in range(draw.randrange(3)):
            draw.choice(rows)[draw.randrange(3)] = draw.choice(SLIPS)
        lines = list(enumerate(rows, 2))
        columns = [
            ColumnParser(at, FieldHeader(FORM.inputs[name]), Notation(), True)
            for at, name in enumerate(FIELDS)
        ]
        naming = Naming(columns, lines.copy)
        assert naming.misnamed == names.misnamed(naming._entries, joined=True)
        assert naming.incomplete == before_unnamed(lines, {n: at for at, n in enumerate(FIELDS)})
        refused.add((bool(naming.misnamed), bool(naming.incomplete)))
    assert len(refused) == 4
