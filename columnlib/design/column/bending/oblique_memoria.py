"""The chapters and figures of a column bent both ways, plane by plane or with them coupled."""

import math
from collections.abc import Sequence

import numpy as np

from columnlib.core.figures import Figure, Series
from columnlib.core.messages import Caption, Force, Message
from columnlib.core.reasoning import Table, Worksheet
from columnlib.design.column.bending import charts
from columnlib.design.column.bending.analysis import Bending
from columnlib.design.column.bending.cases import MINIMUM_MOMENT
from columnlib.design.column.bending.coupled import CoupledSolver
from columnlib.design.column.bending.general import Solution
from columnlib.design.column.bending.general_memoria import (
    ByLoadPath,
    limit_steps,
    method_note,
    resample,
)
from columnlib.design.column.bending.member_memoria import (
    enter_plane,
    imperfection_chapter,
    plane_title,
)
from columnlib.design.column.bending.methods_memoria import (
    STATIONS,
    known_diagrams,
    station_table,
    total_moment_steps,
)
from columnlib.design.column.bending.oblique import ObliqueSolver, Pair
from columnlib.design.column.bending.secant_memoria import stiffness_steps
from columnlib.design.column.bending.state import CaseState, severity
from columnlib.design.column.sketch import column_sketch
from columnlib.design.explain.basis import PER_MILLE, deformability_steps, utilisation_step
from columnlib.design.explain.sketches import section_sketch
from columnlib.design.shapes.geometry import MM2
from columnlib.mechanics.contour import contour, ultimate_along
from columnlib.mechanics.shape import shape_forces

_CONTOUR_POINTS = 97
_SIGNS = (
    "No plano 1, o momento Mx positivo comprime o lado +y; no plano 2, My positivo comprime o "
    "lado +x. Os momentos referem-se ao centroide do concreto."
)


class BothWays:
    """What the two ways of checking share: the section under the governing pair of moments."""

    def __init__(self, details: Bending) -> None:
        self.details, self.setup = details, details.analysis.setup
        self.loads = details.analysis.combinations[details.governing]
        self.checks = details.checks[details.governing]
        self.check = max(self.checks, key=severity)
        self.geometry, self.steel_mm2 = self.setup.geometry, details.steel_mm2
        self.where = ""
        if self.check.part is not None:
            self.geometry, _, share = self.setup.parts[self.check.part]
            self.steel_mm2, self.where = share * self.steel_mm2, f", trecho {self.check.part + 1}"
        self.section = (
            self.geometry.shape(),
            self.setup.resistance,
            self.steel_mm2 * MM2,
            self.check.axial,
        )

    def _ultimate_plane(self) -> tuple[float, float, float] | None:
        if not (self.check.components and self.check.total):
            return None
        mx, my = self.check.components
        capacity, strain, kx, ky = ultimate_along(*self.section, my, mx)
        return (strain, kx, ky) if capacity > 0 else None

    def resistance_chapter(self, sheet: Worksheet) -> None:
        plane, step = self._ultimate_plane(), sheet.step
        if not (plane and self.check.components):
            return
        shape, laws, steel, _ = self.section
        whole = shape_forces(shape, laws, steel, *plane)
        concrete = shape_forces(shape, laws, 0.0, *plane)
        sheet.chapter("Resistência na direção do momento solicitante")
        sheet.note(
            f"Caso determinante: {self.check.case}{self.where}. Plano último ε = ε0 + κx x + κy y "
            "que equilibra a força normal e cujo momento tem a direção do solicitante (17.2.2)."
        )
        # fmt: off
        step("Deformação no centroide", "ε_0", plane[0] * PER_MILLE, "‰", decimals=3)
        step("Curvatura em x", "κ_x", plane[1] * PER_MILLE, "‰/m", decimals=3)
        step("Curvatura em y", "κ_y", plane[2] * PER_MILLE, "‰/m", decimals=3)
        rows: list[Sequence[str | float]] = [
            ("Concreto", concrete[0], concrete[2], concrete[1]),
            ("Aço", *(whole[i] - concrete[i] for i in (0, 2, 1))),
            ("Total", whole[0], whole[2], whole[1]),
        ]
        headers = ("Parcela", Caption("N", "kN"), Caption("Mx", "kNm"), Caption("My", "kNm"))
        sheet.add(Table("Resultantes no estado último", headers, rows, (0, 1, 2, 2)))
        mx, my = self.check.components
        sheet.given(M_Rdx=whole[2], M_Rdy=whole[1], M_Sdx=mx, M_Sdy=my)
        step("Momento resistente", "M_Rd", math.hypot(whole[1], whole[2]), "kNm",
             "sqrt(M_Rdx ** 2 + M_Rdy ** 2)", "17.2.2")
        step("Momento solicitante", "M_Sd__tot", math.hypot(mx, my), "kNm",
             "sqrt(M_Sdx ** 2 + M_Sdy ** 2)")
        # fmt: on

    def sketches(self) -> list[Figure]:
        details, (first, second) = self.details, self.setup.planes
        steel, plane = (self.steel_mm2, self._ultimate_plane()) if details.adopted else (None, None)
        return [
            column_sketch(first, self.loads, "pilar", "Plano 1: flexão sobre h"),
            column_sketch(second, self.loads, "pilar2", "Plano 2: flexão sobre b"),
            section_sketch(self.geometry, steel, plane),
        ]

    def contour_chart(self, ellipse: Pair | None, points: Sequence[Pair]) -> Figure:
        if charts.lacks_equilibrium(self.check):  # the cases that pass would mislead
            ellipse, points = None, []
        rows = contour(*self.section, _CONTOUR_POINTS)
        rows = rows[np.isfinite(rows).all(1)]
        turns = np.linspace(0, 2 * math.pi, _CONTOUR_POINTS if ellipse else 0)
        semi_x, semi_y = ellipse or (0.0, 0.0)
        oval = (semi_x * np.cos(turns)).tolist(), (semi_y * np.sin(turns)).tolist()
        series = (
            Series("Resistência", "main", rows[:, 1].tolist(), rows[:, 0].tolist()),
            Series("Momento mínimo", "second", *oval),
            Series("Solicitação", "points", [p[0] for p in points], [p[1] for p in points]),
        )
        title = Message("Envoltória Mx-My para Nd = {}{}", Force(self.check.axial, 1), self.where)
        return Figure(
            "contorno",
            charts.section_title(title, self.check),
            series,
            Caption("Mx", "kNm"),
            Caption("My", "kNm"),
        )

    def steel_chart(self) -> Figure:
        details = self.details
        solver = details.analysis.solvers[details.governing]
        adopted = (details.steel_mm2, self.check) if details.adopted else None
        return charts.steel_chart(self.setup, solver, details.analysis.largest_mm2, adopted)

    def load_points(self) -> list[Pair]:
        """Those of the loads and, where it governs, the minimum moment's worst."""
        shown = (c for c in self.checks if c.case != MINIMUM_MOMENT or c is self.check)
        return [c.components for c in shown if c.components and c.part == self.check.part]


def checks_table(checks: Sequence[CaseState]) -> Table:
    rows = []
    for check in checks:
        moments = check.components if check.components and check.total is not None else (None, None)
        figures = *moments, check.total, check.resisting, check.utilisation
        rows.append((check.case, *charts.or_dashes(*figures)))
    headers = (
        "Seção",
        Caption("Mx", "kNm"),
        Caption("My", "kNm"),
        Caption("MSd", "kNm"),
        Caption("MRd", "kNm"),
        "Aproveitamento",
    )
    return Table("Os dois momentos juntos, contra a envoltória", headers, rows, (0, 1, 1, 1, 1, 3))


class ObliqueChapters(BothWays):
    """The memória of two planes that were amplified apart."""

    def __init__(self, details: Bending, solver: ObliqueSolver) -> None:
        super().__init__(details)
        self.solver = solver
        self.responses = [plane.response(details.steel_mm2) for plane in solver.planes]
        self.carries = all(response.usable > 0 for response in self.responses)

    def write(self, sheet: Worksheet) -> None:
        setup, planes = self.setup, self.solver.planes
        if planes[0].uses_stiffness:
            sheet.chapter("Deformabilidade")
            deformability_steps(
                sheet, setup.column.materials, setup.curve, setup.deformability, setup.divisor
            )
        for own, response in zip(planes, self.responses, strict=True):
            imperfection_chapter(sheet, setup, own.plane, self.loads, own.cases)
            if not self.carries:
                sheet.note("A seção não resiste à força normal de cálculo.")
                return
            if own.uses_stiffness:
                sheet.chapter(plane_title(setup, own.plane, "Rigidez secante"))
                label = "Momento resistente neste plano"
                sheet.step(label, "M_Rd", response.ultimate, "kNm", "", "17.2.2")
                stiffness_steps(sheet, setup, own.plane, own.axial, response)
            for case, demand in zip(own.cases, own.demands, strict=True):
                sheet.chapter(plane_title(setup, own.plane, f"Momento total ({case.name})"))
                enter_plane(sheet, own.plane)
                total_moment_steps(sheet, demand, response.stiffness, False)
        if self.check.utilisation is None:
            return
        sheet.chapter("Verificação com os dois momentos")
        sheet.method(
            "Cada plano é amplificado em separado; o topo, a base e a seção intermediária são "
            "verificados com os dois momentos, em valor absoluto (15.8.3.3.5). Mx é o do plano 1 e "
            "My o do plano 2."
        )
        if planes[0].cases[0].member.bow:
            sheet.note(
                "Acima, cada plano leva a imperfeição inteira. Na tabela, ela atua em uma direção "
                "de cada vez: no plano 1, no plano 2 ou repartida entre os dois, sobre a elipse "
                "das duas amplitudes."
            )
        elif len(self.solver.variants) > 1:
            sheet.method(
                "No plano com 2ª ordem em que αb M1d,A fica abaixo do mínimo, o momento mínimo "
                "amplificado também atua junto com as ações do outro plano."
            )
        elif setup.options.minimum_moment and not setup.minimum_beside_loads:
            sheet.note(
                Message(
                    "Por opção ({@minimo_obliquo = envoltoria}), o momento mínimo só entra "
                    "como elipse, e não junto com as ações do outro plano."
                )
            )
        if setup.options.minimum_moment:
            sheet.method(
                "A envoltória deve conter a elipse cujos semieixos são os momentos mínimos "
                "amplificados (15.3.2). A tabela traz o ponto mais desfavorável dela."
            )
        sheet.add(checks_table(self.checks))
        self.resistance_chapter(sheet)
        utilisation_step(sheet, self.check.utilisation, self._ratio_formula())

    def diagram(self, plane: int, points: int) -> charts.Known:
        """With the whole imperfection, or the whole minimum moment, in that plane."""
        demand = self.solver.planes[plane].demands[self.check.case == MINIMUM_MOMENT]
        return known_diagrams(demand, self.responses[plane].stiffness, points)

    def _ratio_formula(self) -> str:
        plain = all(response.usable == response.ultimate for response in self.responses)
        return "M_Sd__tot / M_Rd" if plain and self.check.total else ""

    def charts(self) -> list[Figure]:
        ellipse = None
        if self.check.utilisation is not None and self.carries:
            one, two = self.responses
            ellipse = self.solver.ellipse((one.stiffness, two.stiffness))
        return [self.contour_chart(ellipse, self.load_points()), self.steel_chart()]


class CoupledChapters(BothWays, ByLoadPath):
    """The memória of the general method in two planes."""

    solver: CoupledSolver

    def __init__(self, details: Bending, solver: CoupledSolver) -> None:
        super().__init__(details)
        self.solver = solver
        found = solver.solutions(details.steel_mm2)
        self.solutions = [] if isinstance(found, CaseState) else found
        self.worst = max(self.solutions, key=lambda one: severity(one.check), default=None)

    def write(self, sheet: Worksheet) -> None:
        setup = self.setup
        for plane, cases in zip(setup.planes, self.solver.cases, strict=True):
            imperfection_chapter(sheet, setup, plane, self.loads, cases)
        sheet.chapter("Método geral com os planos acoplados")
        deformability_steps(
            sheet, setup.column.materials, setup.curve, setup.deformability, setup.divisor
        )
        sheet.method(method_note(len(np.unique(self.solver.heights.round(9))) - 1))
        sheet.method(
            "O plano de deformações de cada seção equilibra a força normal e os dois momentos ao "
            "mesmo tempo. A imperfeição e o momento mínimo atuam na direção mais desfavorável "
            f"encontrada. {_SIGNS}"
        )
        if setup.minimum_beside_loads:
            sheet.method(
                "No plano com 2ª ordem em que αb M1d,A fica abaixo do mínimo, o momento mínimo, em "
                "meia senoide, também atua junto com as ações do outro plano."
            )
        if not self.solutions:
            limit_steps(sheet, self.check)
        for solution in self.solutions:
            sheet.chapter(f"Momento total: {solution.check.case}")
            if solution.check.utilisation is not None:
                state = "sob as ações" if solution.check.passes else "no limite, abaixo das ações"
                for number, name in enumerate(("Mx", "My")):
                    title = f"Plano {number + 1} ({name}), {state}"
                    diagrams = self._diagrams(solution, number, STATIONS)
                    sheet.add(station_table(title, *diagrams, setup.amplifier * self.solver.axial))
            limit_steps(sheet, solution.check)
        self.resistance_chapter(sheet)

    def diagram(self, plane: int, points: int) -> charts.Known:
        assert self.worst
        return self._diagrams(self.worst, plane, points)

    def _diagrams(self, solution: Solution, plane: int, points: int) -> charts.Diagrams:
        x = self.solver.heights * self.setup.planes[plane].length
        stations, first = resample(x, solution.first[plane], points)
        return stations, first, resample(x, solution.total[plane], points)[1]

    def charts(self) -> list[Figure]:
        passes, worst = self.check.passes, self.worst
        points: list[Pair] = []
        if passes and self.solutions:
            total = self.solutions[0].total
            if self.solver.segment_at:  # the contour is that of one segment
                total = total[:, [part == self.check.part for part in self.solver.segment_at]]
            points = list(zip(*total[:, ::8].tolist(), strict=True))
        heights = [
            charts.height_chart(
                plane.length,
                self._diagrams(worst, plane.number, charts.CURVE_POINTS)
                if worst and passes
                else None,
                f"momentos{plane.number + 1}",
                f"Momentos no plano {plane.number + 1}",
            )
            for plane in self.setup.planes
        ]
        ellipse = None
        if passes and self.setup.options.minimum_moment:
            ellipse = self.solver.amplified_minimum(self.details.steel_mm2)
        return [
            self.contour_chart(ellipse, points),
            self.steel_chart(),
            *heights,
            self.path_chart(),
        ]
