"""The check of a wall-column."""

import functools
import math

import numpy as np

from columnlib.core.messages import AreaPerLength, Force, Length, Message
from columnlib.core.numbers import fixed
from columnlib.core.reasoning import Worksheet
from columnlib.core.verdict import Finding
from columnlib.design.column.bending.state import margin_of
from columnlib.design.column.cautions import hidden_neck, side_ratio, thin_wall
from columnlib.design.column.checks.check import Check, Topic
from columnlib.design.column.checks.shear.demand import Shear
from columnlib.design.column.checks.walls import memoria
from columnlib.design.column.checks.walls.strips import (
    StripLoad,
    Wall,
    strip_loads,
    strips_of,
    walls_of,
)
from columnlib.design.column.checks.walls.transverse import face_pitch, transverse_steel
from columnlib.design.column.loaded_column import LoadedColumn
from columnlib.design.reinforcement.layout import ROUNDING, Layout, Reinforcement
from columnlib.design.search import raised_steel
from columnlib.design.shapes.geometry import Geometry
from columnlib.design.shapes.laminae import is_rectilinear
from columnlib.design.shapes.symmetry import least_outer_side
from columnlib.nbr6118 import columns, walls
from columnlib.nbr6118.detailing import wall_tie_spacing

WALL = Topic("pilar_parede", "Pilar-parede", "15.9 e 18.5")

_NOT_A_WALL = WALL.found("nao_se_aplica", "Nenhum lado passa de 5 vezes a espessura.")


def _is_stout(geometry: Geometry) -> bool:
    """Plainly no wall, which spares most columns the search for laminae."""
    if geometry.radius:
        return True
    plain = not (geometry.polygonal or geometry.void_depths[0])
    return plain and side_ratio(geometry) <= columns.WALL_SIDE_RATIO + ROUNDING


def _may_be_wall(geometry: Geometry) -> bool:
    """For slanted sides. The length is taken corner to corner, as the wall may lie askew."""
    corners, across = np.array(geometry.outlines[0]), least_outer_side(geometry)
    diagonal = max(float(np.hypot(*(corners - corner).T).max()) for corner in corners)
    longest = math.hypot(columns.WALL_SIDE_RATIO, 1) * across
    slim = diagonal > longest or side_ratio(geometry) > columns.WALL_SIDE_RATIO
    return slim or len(geometry.outlines) > 1


class WallCheck(Check):
    """The check of a wall column: localised second order (15.9) and horizontal steel (18.5)."""

    topics = (WALL,)

    def __init__(self, loaded: LoadedColumn) -> None:
        super().__init__(loaded)
        self.setup = setup = loaded.setup
        self.walls: list[Wall] = []
        self.gap = ""  # what could not be checked
        for part in setup.parts:
            geometry = part.geometry
            if thin := thin_wall(geometry):
                self.gap = Message(
                    "O vazio deixa paredes de {}, e a flambagem local abaixo de {100 mm} não "
                    "é calculada. Engrosse-as ou verifique-as à parte.",
                    Length(thin, digits=4),
                )
            if neck := hidden_neck(geometry):
                self.gap = Message(
                    "A seção se estreita a {} entre dois cantos reentrantes, e esse trecho "
                    "não é calculado (13.2.3). Alargue-o ou verifique-o à parte.",
                    Length(neck, digits=4),
                )
            if _is_stout(geometry):
                continue
            if is_rectilinear(geometry):
                self.walls += walls_of(setup, part)
            elif _may_be_wall(geometry):
                self.gap = (
                    "As lâminas só são reconhecidas com lados paralelos aos eixos. Verifique à "
                    "parte os efeitos localizados."
                )
        # 15.9.2 exempts the column, never one lamina of it.
        self.exempt = all(wall.stocky for wall in self.walls)
        self.stripped = [] if self.exempt else self.walls
        if self.stripped and len(setup.parts) > 1:
            self.stripped = []
            self.gap = "As faixas não são calculadas com trechos. Verifique cada seção à parte."
        if slender := [w for w in self.stripped if w.slenderness >= walls.STRIPS_BELOW]:
            self.stripped = [wall for wall in self.stripped if wall not in slender]
            self.gap = (
                f"Há lâmina com λi = {fixed(slender[0].slenderness, 1)}, e as faixas só valem "
                "abaixo de 90 (15.9.3). Aumente a espessura ou trave a lâmina."
            )
        self._worst: dict[float, tuple[float, StripLoad]] = {}
        self._pitches: dict[Layout, float] = {}

    @functools.cached_property
    def loads(self) -> list[StripLoad]:
        setup = self.setup
        strips = [strip for wall in self.stripped for strip in strips_of(wall)]
        return [
            load
            for number, loads in enumerate(self.loaded.combinations)
            for load in strip_loads(setup, strips, number, loads)
        ]

    @functools.cached_property
    def _torsion_mm2(self) -> list[float]:
        """Asl by combination, which the strips cannot count on (17.7.1.2)."""
        (part,) = self.setup.parts
        return [
            Shear(self.setup, part, number, loads).twist_steel if loads.torque_kNm else 0.0
            for number, loads in enumerate(self.loaded.combinations)
        ]

    def untwisted_loads(self) -> list[StripLoad]:
        """Those whose strips have all their steel."""
        return [load for load in self.loads if not self._torsion_mm2[load.combination]]

    def _left_for(self, load: StripLoad, steel_mm2: float) -> float:
        return max(steel_mm2 - self._torsion_mm2[load.combination], 0.0)

    def worst(self, steel_mm2: float) -> tuple[float, StripLoad]:
        if steel_mm2 not in self._worst:
            usages = [
                (load.usage(self.setup, self._left_for(load, steel_mm2)), load)
                for load in self.loads
            ]
            self._worst[steel_mm2] = max(usages, key=lambda pair: pair[0])
        return self._worst[steel_mm2]

    def missing(self) -> str:
        return self.gap

    def largest_spacing(self, layout: Layout) -> float:
        """That of the ties by 18.5; infinite where there is no wall."""
        if not self.walls:
            return math.inf
        if (bars := layout.untied) not in self._pitches:
            self._pitches[bars] = face_pitch(self.walls, layout)
        return wall_tie_spacing(layout.bar, self._pitches[bars], layout.tie)

    def _transverse_ratio(self, layout: Layout | None) -> float:
        """What 18.5 asks of the ties ÷ what they give."""
        return layout.spacing / self.largest_spacing(layout) if layout and self.walls else 0.0

    def findings(self, reinforcement: Reinforcement) -> list[Finding]:
        steel, layout = reinforcement
        if not (self.walls or self.gap):
            return [_NOT_A_WALL]
        usage, strips = None, "Com λi abaixo de 35, os efeitos localizados são dispensados."
        if self.stripped:
            usage, load = self.worst(steel)
            strip = f"faixa {memoria.strip_name(self.walls, load.strip)}"
            strips = self.loaded.named(load.combination, f"governa a {strip}.")
            if usage > 1:
                remedy = ""
                if not load.strip.steel_share:
                    remedy = Message(
                        " Ela não tem barras: distribua-as ao longo da parede ({@n_b} e {@n_h})."
                    )
                reason = Message(
                    "a {}, com N = {}, não resiste.{}", strip, Force(load.axial, 1), remedy
                )
                return [
                    WALL.found("nao_atende", self.loaded.named(load.combination, reason), usage)
                ]
        if layout and (ratio := self._transverse_ratio(layout)) > 1 + ROUNDING:
            reason = Message(
                "Os estribos não dão 25 % do aço longitudinal de cada face (18.5). "
                "Reduza {@s_mm} a {} ou aumente {@phi_t_mm}.",
                Length(self.largest_spacing(layout), down=True),
            )
            return [WALL.found("nao_atende", reason, ratio)]
        if self.gap:
            return [WALL.found("nao_verificada", self.gap)]
        if layout:
            return [
                WALL.found("atende", Message("{} Os estribos cumprem o item 18.5.", strips), usage)
            ]
        needed = max(transverse_steel(wall, steel) for wall in self.walls)
        ties = Message(
            "Cada face pede {} de armadura horizontal (18.5).", AreaPerLength(needed, up=True)
        )
        return [WALL.found("atende", Message("{} {}", strips, ties), usage)]

    def fails(self, reinforcement: Reinforcement) -> bool:
        if self._transverse_ratio(reinforcement.layout) > 1 + ROUNDING:
            return True
        return bool(self.stripped) and self.worst(reinforcement.steel_mm2)[0] > 1

    def steel_from(self, steel_mm2: float) -> float | None:
        if not self.stripped:
            return steel_mm2
        largest = self.loaded.all_planes.largest_mm2
        return raised_steel(
            [lambda steel: margin_of(1.0, self.worst(steel)[0])], steel_mm2, largest
        )

    def margin(self, reinforcement: Reinforcement) -> float:
        return margin_of(1.0, self.worst(reinforcement.steel_mm2)[0]) if self.stripped else math.inf

    def write(self, sheet: Worksheet, reinforcement: Reinforcement) -> None:
        if not self.walls:
            return
        steel, layout = reinforcement
        memoria.laminae_chapter(sheet, self.walls, self.stripped, self.exempt)
        if self.stripped:
            worst = self.worst(steel)[1]
            loads = [load for load in self.loads if load.combination == worst.combination]
            name = self.loaded.combinations[worst.combination].name
            left = self._left_for(worst, steel)
            memoria.strips_chapter(sheet, self.setup, self.walls, name, loads, left)
            if left < steel:
                memoria.torsion_note(sheet, steel - left)
            memoria.strip_steps(sheet, self.setup, self.walls, worst, left)
        memoria.transverse_chapter(sheet, self.walls, steel, layout)
