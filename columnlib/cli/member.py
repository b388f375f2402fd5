"""The command that calculates continuous columns."""

from dataclasses import replace

import typer

from columnlib.cli.building import Dxf, Schedule, Sheets
from columnlib.cli.commands import app
from columnlib.cli.options import Memoria, Overwrite, Results, Short, Source, UnitSystem
from columnlib.cli.shell import Command, warn


@app.command("continuo", cls=Command)
def _continuous(
    source: Source,
    results: Results = None,
    memoria: Memoria = None,
    short: Short = False,
    units: UnitSystem = "mm",
    dxf: Dxf = None,
    sheets: Sheets = None,
    schedule: Schedule = None,
    overwrite: Overwrite = False,
) -> None:
    """Pilar de vários trechos, com molas, consolos e níveis livres. Um trecho por linha."""
    from columnlib.cli.calculation import calculate_table, deliver, read_and_warn
    from columnlib.cli.outputs import Outputs
    from columnlib.cli.progress import shown
    from columnlib.core.files import together
    from columnlib.forms.jobs.member.form import FORM, building_of_members

    outputs = Outputs(results, memoria, overwrite, dxf, units, short, sheets, schedule)
    drawn = [path for path in (dxf, sheets, schedule) if path]
    with outputs.guarded(source), together():
        table = read_and_warn(FORM, source)
        outcomes = calculate_table(table, FORM)
        building = building_of_members(outcomes)
        has_bars = any(stack.storeys for stack in building.stacks)
        if drawn and has_bars:
            from columnlib.report.drawings import write_drawings

            with shown():
                write_drawings(
                    building, dxf=dxf, pdf=sheets, schedule=schedule, overwrite=overwrite
                )
        status = deliver(replace(outputs, drawing=None), outcomes, table)
    for path in drawn:
        if has_bars:
            print(f"Detalhamento gravado em «{path}».")
        else:
            stale = " O arquivo que lá está é de um cálculo ANTERIOR." * path.exists()
            warn(f"Aviso: nenhum pilar tem barras, e nada foi gravado em «{path}».{stale}")
    raise typer.Exit(status)
