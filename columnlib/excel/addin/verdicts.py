"""What the worksheet functions that judge a whole column return."""

from columnlib.core.verdict import findings_table
from columnlib.excel.addin.answers import Sheet, failure_of, result_of, shortened
from columnlib.excel.button.exchange import Cell
from columnlib.forms.form import Outcome


def word_of(outcome: Outcome) -> Cell:
    return failure_of(outcome) if outcome.status == "erro" else outcome.word


def design_of(outcome: Outcome) -> Cell | Sheet:
    """One column of cells, the verdict first. A number that does not exist is an error cell."""
    if outcome.status == "erro":
        return failure_of(outcome)
    results = [result_of(outcome, n) for n in ("As_mm2", "armacao", "fator_carga", "Nmax_kN")]
    sentence = " ".join([outcome.sentence, *outcome.other_messages])
    return [[shortened(cell)] for cell in (outcome.word, *results, sentence)]


def checks_of(outcome: Outcome) -> Cell | Sheet:
    """The verdict comes first, so that a formula that cannot spill still shows it."""
    if outcome.status == "erro":
        return failure_of(outcome)
    table = findings_table(outcome.findings)
    first = [outcome.word, *[""] * (len(table.headers) - 2), " ".join(outcome.other_messages)]
    rows = (first, table.headers, *table.rows)
    return [["" if cell is None else shortened(cell) for cell in row] for row in rows]
