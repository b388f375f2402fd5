"""A row that lacks its name in a table, and so would be left out of its column unnoticed."""

from collections.abc import Iterable, Mapping, Sequence

from columnlib.forms.rows import COMBINATION
from columnlib.forms.tables.sheet import Line
from columnlib.forms.values import is_blank


def before_unnamed(lines: Iterable[Line], places: Mapping[str, int]) -> dict[int, str]:
    """By line, a fault for each row that is followed by a combination or action with no name.

    A name typed only on its first row would otherwise pass with that row's forces alone.
    """
    loadings = [places[name] for name in (COMBINATION, "acao", "tipo") if name in places]
    names = [places[name] for name in ("id", "pilar") if name in places]
    floors = [places["pavimento"]] if "pavimento" in places else []
    forces = [places[name] for name in ("Nsd_kN", "Nk_kN") if name in places]
    if not (loadings and names):
        return {}

    def filled(cells: Sequence[object], indices: Sequence[int]) -> list[object]:
        return [cells[at] for at in indices if at < len(cells) and not is_blank(cells[at])]

    def lost_both(cells: Sequence[object], above: Sequence[object]) -> bool:
        """Forces with neither name, under a named loading. A row of totals fills less."""
        is_full = 2 * len(filled(cells, [*places.values()])) > len(places)
        return is_full and bool(filled(cells, forces) and filled(above, loadings))

    faults: dict[int, str] = {}
    named: Line | None = None
    for line, cells in lines:
        name = filled(cells, names)
        lacks_floor = (
            named
            and not filled(cells, floors)
            and filled(named[1], floors)
            and name == filled(named[1], names)
        )
        if name and not lacks_floor:
            named = line, cells
        elif named and (filled(cells, loadings) or lost_both(cells, named[1])):
            faults.setdefault(
                named[0],
                f"A linha {line} parece continuar a {named[0]}, mas não diz o "
                f"{'pavimento' if name else 'pilar'}, e seus esforços ficariam de fora. Repita o "
                "nome em todas as linhas.",
            )
    return faults
