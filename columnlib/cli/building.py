"""The command that details a whole building."""

from collections import Counter
from collections.abc import Sequence
from dataclasses import replace
from pathlib import Path
from typing import TYPE_CHECKING, Annotated, NamedTuple

import typer

from columnlib.cli.commands import app
from columnlib.cli.import_options import with_answers
from columnlib.cli.options import Full, Memoria, Overwrite, PriceSheet, Results, Review, UnitSystem
from columnlib.cli.shell import Command, warn
from columnlib.core.messages import Message
from columnlib.forms.importers.answers import Answers

if TYPE_CHECKING:
    from columnlib.cli.outputs import Outputs
    from columnlib.core.reasoning import Chapter
    from columnlib.design.building.model import Building
    from columnlib.design.building.title_block import TitleBlock
    from columnlib.forms.form import Outcome

_PROBLEMS_SHOWN = 10


class _Style(NamedTuple):
    """How the sheets are arranged and stamped."""

    by_floor: bool
    title_block: "TitleBlock"


def _file(option: str, help: str) -> typer.models.OptionInfo:
    return typer.Option(option, metavar="ARQUIVO", readable=False, help=help)


Dxf = Annotated[Path | None, _file("--dxf", "Grava as pranchas em .dxf.")]
Sheets = Annotated[Path | None, _file("--pranchas", "Grava as pranchas em .pdf.")]
Schedule = Annotated[Path | None, _file("--ferros", "Grava a tabela de ferros em .xlsx.")]
Loads = Annotated[Path | None, _file("--cargas", "Grava as cargas nas fundações em .xlsx.")]
Ifc = Annotated[Path | None, _file("--ifc", "Grava os pilares e as barras em .ifc (IFC4).")]
Stamp = Annotated[
    Path | None,
    _file("--carimbo", "Tabela com o escritório, o logotipo, as notas e as revisões das pranchas."),
]
ByFloor = Annotated[
    bool, typer.Option("--por-pavimento", help="Pranchas por pavimento, e não por pilar.")
]
Goal = Annotated[
    str | None,
    typer.Option(
        "--otimizar",
        metavar="custo|area",
        help="Escolhe também as seções e as classes, para o menor custo ou a menor área em planta.",
    ),
]
Study = Annotated[
    bool, typer.Option("--estudo", help="Com --otimizar: compara o edifício em cada classe.")
]
Sections = Annotated[
    Path | None, _file("--secoes", "Grava as seções e as classes em .csv, para o pórtico.")
]
Short = Annotated[bool, typer.Option("--resumida", help="Memória curta; aqui, é o padrão.")]


@app.command("edificio", cls=Command)
@with_answers
def _building(
    source: Annotated[
        Path,
        typer.Argument(
            metavar="ARQUIVO",
            readable=False,
            help="Tabela de esforços de cálculo ou de casos de carga, ou a exportação do ETABS, do "
            "SAP2000 ou do Robot.",
        ),
    ],
    results: Results = None,
    memoria: Memoria = None,
    review: Review = None,
    full: Full = False,
    short: Short = False,
    units: UnitSystem = "mm",
    dxf: Dxf = None,
    sheets: Sheets = None,
    schedule: Schedule = None,
    by_floor: ByFloor = False,
    title_block: Stamp = None,
    loads: Loads = None,
    ifc: Ifc = None,
    goal: Goal = None,
    study: Study = False,
    sections: Sections = None,
    prices: PriceSheet = None,
    overwrite: Overwrite = False,
    *,
    answers: Answers,
) -> None:
    """Detalha os pilares de um edifício, da fundação à cobertura, com pranchas e ferros."""
    from columnlib.cli.calculation import calculate_table
    from columnlib.cli.outputs import Outputs
    from columnlib.core.errors import FileError
    from columnlib.design.building.title_block import TitleBlock
    from columnlib.design.prices import EXAMPLE_PRICES
    from columnlib.forms.jobs.building.bases import require_places
    from columnlib.forms.jobs.building.form import form_with
    from columnlib.forms.jobs.building.title_block import read_title_block
    from columnlib.forms.jobs.forces.frame_rows import read_design_rows
    from columnlib.forms.prices import read_prices

    if full and short:
        raise FileError("--completa e --resumida se excluem. Deixe só uma.")
    for option, given in (("--por-pavimento", by_floor), ("--carimbo", title_block)):
        if given and not (dxf or sheets or schedule):
            raise FileError(f"{option} só vale com as pranchas. Peça-as com --pranchas ou --dxf.")
    outputs = Outputs(results, memoria, overwrite, dxf, units, not full, sheets, schedule)
    outputs = replace(outputs, loads=loads, ifc=ifc, review=review, sections=sections)
    if study and goal is None:
        raise FileError("--estudo só vale com --otimizar custo ou --otimizar area.")
    with outputs.guarded(source, prices, title_block, *answers.files):
        style = _Style(by_floor, read_title_block(title_block) if title_block else TitleBlock())
        table = read_prices(prices) if prices else EXAMPLE_PRICES
        form = form_with(table)
        if goal is None:
            read = read_design_rows(form, source, answers)
        else:
            from columnlib.cli.sizing import SizingRun

            sizing = SizingRun(goal, form, source, answers)
            read = sizing.read
        for warning in read.warnings:
            warn(Message("Aviso: {}", warning))
        if ifc:
            require_places(read.rows)
        if goal is None:
            outcomes, opening = calculate_table(read.rows, form), read.chapters()
        else:
            outcomes, opening = sizing.sized(table, outputs.units, study=study)
        raise typer.Exit(_deliver(outputs, style, outcomes, read.extras, opening, read.warnings))


def _deliver(
    outputs: "Outputs",
    style: _Style,
    outcomes: Sequence["Outcome"],
    extras: Sequence[str],
    opening: Sequence["Chapter"],
    said: Sequence[str],
) -> int:
    """Every file is replaced, or none is. Gives the exit status."""
    from columnlib.cli import printing
    from columnlib.cli.progress import shown
    from columnlib.core.files import together
    from columnlib.forms.jobs.building.form import FORM, building_of
    from columnlib.forms.results import ResultFile

    building = building_of(outcomes)
    units = outputs.units
    if outputs.results:
        _warn_of_problems(outputs, outcomes)
    else:
        summaries = [printing.summarise(each, units, said) for each in outcomes]
        printing.print_summaries(FORM, summaries, units)
    printing.print_totals(Counter(outcome.word for outcome in outcomes))
    _print_totals(building)
    with together(), shown():
        if outputs.results:
            file = ResultFile(FORM, outputs.results, extras, units)
            rows = (file.encode(each, each.extras if extras else ()) for each in outcomes)
            file.write(rows, overwrite=outputs.replaces_results())
        warnings = _write_for_site(outputs, style, building)
        if outputs.sections:
            from columnlib.forms.jobs.sizing.changes import write_sections

            write_sections(outcomes, outputs.sections, overwrite=outputs.overwrite)
        if outputs.review:
            from columnlib.report.review import write_review

            replaces = outputs.overwrite
            write_review(outcomes, outputs.review, overwrite=replaces, units=units, opening=opening)
        if outputs.memoria:
            from columnlib.report.building import write_building_memoria

            write_building_memoria(
                outcomes,
                outputs.memoria,
                overwrite=outputs.overwrite,
                units=outputs.units,
                short=outputs.short,
                opening=opening,
            )
    for warning in warnings:
        warn(f"Aviso: {units.text(warning)}")
    for path, written in (
        (outputs.results, "Resultados gravados"),
        (outputs.drawing, "Desenho gravado"),
        (outputs.sheets, "Pranchas gravadas"),
        (outputs.schedule, "Tabela de ferros gravada"),
        (outputs.loads, "Cargas gravadas"),
        (outputs.ifc, "Modelo IFC gravado"),
        (outputs.sections, "Seções gravadas"),
        (outputs.memoria, "Memória gravada"),
        (outputs.review, "Parecer gravado"),
    ):
        if path:
            print(f"{written} em «{path}».")
    return int(any(outcome.status == "erro" for outcome in outcomes))


def _write_for_site(outputs: "Outputs", style: _Style, building: "Building") -> list[str]:
    """The files that are made from the building's pieces and bases. Gives their warnings."""
    warnings, overwrite = [], outputs.overwrite
    if outputs.drawing or outputs.sheets or outputs.schedule:
        from columnlib.report.drawings import write_drawings

        write_drawings(
            building,
            dxf=outputs.drawing,
            pdf=outputs.sheets,
            schedule=outputs.schedule,
            by_floor=style.by_floor,
            title_block=style.title_block,
            units=outputs.units,
            overwrite=overwrite,
        )
    if outputs.loads:
        from columnlib.report.foundation import write_foundation_loads

        warnings += write_foundation_loads(
            building, outputs.loads, overwrite=overwrite, units=outputs.units
        )
    if outputs.ifc:
        from columnlib.report.ifc import write_ifc

        warnings += write_ifc(building, outputs.ifc, overwrite=overwrite)
    return warnings


def _warn_of_problems(outputs: "Outputs", outcomes: Sequence["Outcome"]) -> None:
    """A column that is refused as a whole has one reason, which is said once."""
    from columnlib.forms.jobs.building.analysed import NEW_FRAME

    problems: dict[tuple[str, str], str] = {}
    for each in (each for each in outcomes if not each.passes):
        text = each.messages[0] if each.status == "erro" else each.values["pendencias"]
        start = "Erro" if each.status == "erro" else each.word
        column = "" if NEW_FRAME.sentence in text else each.values["pilar"]  # it is of them all
        problems.setdefault((column, text), f"{start} em {each.inputs['id']}")
    for (_, text), start in list(problems.items())[:_PROBLEMS_SHOWN]:
        warn(f"{start}: {outputs.units.text(text)}")
    if len(problems) > _PROBLEMS_SHOWN:
        warn("Os demais estão nas colunas pendencias e mensagens dos resultados.")


def _print_totals(building: "Building") -> None:
    from columnlib.core.numbers import fixed, money
    from columnlib.design.building.site_notes import premium_text

    concrete, steel, formwork = building.quantities()
    if formwork:
        print(
            f"{'Totais' if building.complete else 'TOTAIS PARCIAIS, só dos lances com barras'}. "
            f"Concreto: {fixed(sum(concrete.values()), 2)} m³; aço: "
            f"{fixed(sum(steel.values()), 1)} kg; fôrma: {fixed(formwork, 2)} m²; custo: R$ "
            f"{money(building.cost().total)} (preços de {building.prices.dated:%m/%Y})."
        )
    if premium := premium_text(building):
        print(premium)
