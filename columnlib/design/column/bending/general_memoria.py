"""The chapters and figures of a column checked in one plane by the general method."""

from typing import TYPE_CHECKING

import numpy as np

from columnlib.core.figures import Figure, Series
from columnlib.core.messages import Caption
from columnlib.core.reasoning import Worksheet
from columnlib.design.column.bending import charts
from columnlib.design.column.bending.analysis import Bending
from columnlib.design.column.bending.general import GeneralSolver, Solution
from columnlib.design.column.bending.member_memoria import imperfection_chapter
from columnlib.design.column.bending.methods_memoria import STATIONS, station_table
from columnlib.design.column.bending.secant_memoria import section_figure
from columnlib.design.column.bending.state import CaseState, severity
from columnlib.design.column.sketch import column_sketch
from columnlib.design.explain.basis import deformability_steps, utilisation_step
from columnlib.design.explain.resistance import resistance_steps
from columnlib.design.shapes.geometry import MM
from columnlib.mechanics.quadrature import Array

if TYPE_CHECKING:
    from columnlib.design.column.bending.coupled import CoupledSolver

LIMIT_NAMES = {
    "rupture": "ruptura",
    "instability": "instabilidade",
    "squash": "esmagamento",
    "creep": "fluência",
}


def method_note(elements: int) -> str:
    return (
        f"O pilar é dividido em {elements} elementos. Cada seção recebe a curvatura que a curva de "
        "deformabilidade dá para os seus próprios esforços, e a linha elástica é integrada até "
        "convergir. Com a força normal constante, os momentos de 1ª ordem, imperfeição incluída, "
        "crescem por um fator até uma seção alcançar o momento resistente (ruptura) ou deixar de "
        "haver equilíbrio estável (instabilidade). O pilar atende se esse fator chega a 1."
    )


def limit_steps(sheet: Worksheet, check: CaseState) -> None:
    if check.utilisation is None:
        sheet.note("Não há equilíbrio estável nem sob a força normal sozinha.")
    elif check.utilisation > 1e-5:
        label = f"Fator de carga no limite, atingido por {LIMIT_NAMES[check.limit]}"
        sheet.step(label, "γ_lim", 1 / check.utilisation, "", "", "15.8.3.2", 3)
        utilisation_step(sheet, check.utilisation, "1 / γ_lim")
    else:
        sheet.note("Os momentos deste caso são desprezíveis, e o equilíbrio é estável.")


def path_chart(path: Array | None) -> Figure:
    """`path` has rows of (load factor, largest deflection in metres)."""
    factors, deflections = ([], []) if path is None or len(path) < 2 else path.T.tolist()
    deflections = [deflection / MM for deflection in deflections]
    level = ([0, deflections[-1]], [1, 1]) if factors else ([], [])
    series = (
        Series("Equilíbrio", "main", deflections, factors),
        Series("Ações de cálculo", "guide", *level),
        Series("Limite", "points", deflections[-1:], factors[-1:]),
    )
    return Figure(
        "carga_deslocamento",
        "Carga-deslocamento (método geral)",
        series,
        Caption("Deslocamento máximo", "mm"),
        "Fator de carga",
    )


def resample(x: Array, values: Array, points: int) -> tuple[Array, Array]:
    stations = np.linspace(0, x[-1], points)
    return stations, np.interp(stations, x, values)


class ByLoadPath:
    """What the general method's memórias share, in one plane or two: the worst case's path."""

    details: Bending
    solver: "GeneralSolver | CoupledSolver"
    worst: Solution | None

    def path_chart(self) -> Figure:
        worst, steel = self.worst, self.details.steel_mm2
        return path_chart(self.solver.load_path(steel, worst) if worst else None)


class GeneralChapters(ByLoadPath):
    """The memória of the general method in one plane."""

    solver: GeneralSolver

    def __init__(self, details: Bending, solver: GeneralSolver) -> None:
        self.details, self.solver, self.setup = details, solver, solver.setup
        self.loads = details.analysis.combinations[details.governing]
        self.solutions = solver.solutions(details.steel_mm2)
        self.worst = max(self.solutions, key=lambda one: severity(one.check), default=None)
        self.part = int(solver.mesh.parts[self.worst.station]) if self.worst else 0
        self.steel_mm2 = details.steel_mm2 * self.setup.parts[self.part].steel_share

    def write(self, sheet: Worksheet) -> None:
        solver, setup = self.solver, self.setup
        imperfection_chapter(sheet, setup, solver.plane, self.loads, solver.cases)
        for number, (profile, part) in enumerate(zip(solver.profiles, setup.parts, strict=True)):
            where = f": trecho {number + 1}" if len(setup.parts) > 1 else ""
            sheet.chapter(f"Resistência da seção{where}")
            steel = self.details.steel_mm2 * part.steel_share
            resistance_steps(
                sheet, profile, setup.resistance, steel, solver.axial, self.details.adopted
            )
        sheet.chapter("Método geral")
        deformability_steps(
            sheet, setup.column.materials, setup.curve, setup.deformability, setup.divisor
        )
        sheet.method(method_note(len(solver.mesh.x) - 1))
        for solution in self.solutions:
            sheet.chapter(f"Momento total: {solution.check.case}")
            self._case_steps(sheet, solution)

    def _diagrams(self, solution: Solution, points: int) -> charts.Diagrams:
        x = self.solver.mesh.x
        stations, first = resample(x, solution.first, points)
        return stations, first, resample(x, solution.total, points)[1]

    def diagram(self, plane: int, points: int) -> charts.Known:
        assert self.worst
        return self._diagrams(self.worst, points)

    def _case_steps(self, sheet: Worksheet, solution: Solution) -> None:
        check, mesh, step = solution.check, self.solver.mesh, sheet.step
        if check.utilisation is not None:
            title = "Sob as ações de cálculo" if check.passes else "No limite, abaixo das ações"
            sheet.add(
                station_table(
                    title, *self._diagrams(solution, STATIONS), self.setup.amplifier * check.axial
                )
            )
        if check.total is not None:
            place = float(mesh.x[mesh.nodes[solution.station]])
            step("Seção crítica, medida do topo", "x", place, "m")
            step("Momento de 1ª ordem", "M_1d", check.first_order or 0.0, "kNm")
            step("Deslocamento de 2ª ordem", "y_2", check.deflection or 0.0, "m", decimals=4)
            second = "N_d * y_2" if self.setup.amplifier == 1 else "γ_n1 * N_d * y_2"
            step("Momento total", "M_Sd__tot", check.total, "kNm", f"M_1d + {second}")
            step("Momento resistente dessa seção", "M_Rd", check.resisting or 0.0, "kNm")
        limit_steps(sheet, check)

    def sketches(self) -> list[Figure]:
        return [
            column_sketch(self.solver.plane, self.loads),
            section_figure(self.details, self.steel_mm2, self.solver.axial, self.part),
        ]

    def charts(self) -> list[Figure]:
        solver, setup, details, worst = self.solver, self.setup, self.details, self.worst
        check, profile = details.worst(details.governing), solver.profiles[self.part]
        diagrams = self._diagrams(worst, charts.CURVE_POINTS) if worst and check.passes else None
        adopted = (details.steel_mm2, check) if details.adopted else None
        return [
            charts.curvature_chart(setup, profile, self.steel_mm2, solver.axial, False),
            charts.height_chart(solver.plane.length, diagrams),
            charts.steel_chart(setup, solver, details.analysis.largest_mm2, adopted),
            charts.interaction_chart(setup, profile, self.steel_mm2, check),
            self.path_chart(),
        ]
