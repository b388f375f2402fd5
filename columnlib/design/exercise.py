"""Small calculations that between them call every kernel."""

import itertools

import numpy as np

from columnlib.core.reasoning import Worksheet
from columnlib.design.column.bending.coupled_path import PathSolver
from columnlib.design.column.bending.dispatch import analyse
from columnlib.design.column.fire_terms import Fire
from columnlib.design.column.loaded_column import LoadedColumn
from columnlib.design.column.memoria import verdict_chapters
from columnlib.design.column.model import METHODS, Column, Loads, Options
from columnlib.design.column.setup import Setup
from columnlib.design.column.verify import verify
from columnlib.design.materials import Materials
from columnlib.design.member.analysis import MemberAnalysis
from columnlib.design.member.model import ContinuousMember, MemberLoads, MemberStretch, StretchLoads
from columnlib.design.section.bending import moment_curvature
from columnlib.design.section.solve import exercise_section_kernels
from columnlib.design.shapes.sections import Rectangle
from columnlib.mechanics.edges import FIGURES, bound_edges, least_edge, weigh_changes
from columnlib.mechanics.layers import next_layer, origin_of
from columnlib.mechanics.spacing import distances, lacks_room, nearest, squared_moves
from columnlib.mechanics.stretching import stretches_a_bar


def _exercise(column: Column, loads: Loads, options: Options) -> None:
    verdict_chapters(Worksheet(), verify(LoadedColumn(analyse(column, loads, options))))


def exercise_kernels() -> None:
    section, materials = Rectangle(200, 200, 30, bars_b=2, bars_h=2), Materials(30)
    column = Column(section, materials, 4.0)
    exercise_section_kernels()
    moment_curvature(section, materials, 1600, 510)
    for method, biaxial in itertools.product(METHODS, (False, True)):
        options = Options(method=method, biaxial=biaxial)
        for axial in (400, 40_000):
            _exercise(column, Loads(axial, top_kNm=20), options)
    wall = Column(Rectangle(200, 1200, 40, bars_b=2, bars_h=6), materials, 3.0)
    _exercise(wall, Loads(2000), Options())
    _exercise(column, Loads(-100), Options(tension=True))
    coupled = Setup(column, Options(method="geral", biaxial=True))
    PathSolver(coupled, Loads(400, top_kNm=20)).states(1600.0)
    both = analyse(column, [Loads(400, top_kNm=20), Loads(300)], coupled.options)
    both.contenders(1600.0)
    stretches_a_bar(coupled.geometry.shape(), coupled.resistance, 1e-3, 0.2, np.ones((1, 3)))
    member = ContinuousMember((MemberStretch(2.0, section, materials),))
    MemberAnalysis(member, MemberLoads((StretchLoads(200.0),))).state([1600.0])
    edges = np.zeros((1, 1)), np.zeros((1, 1), np.float32), np.zeros((1, 1), np.int8)
    next_layer(np.zeros((2, 1)), *edges, (0.0, 0.0), np.zeros(1), np.zeros((0, 0)))
    origin_of(np.zeros((2, 1)), *edges, (0.0, 0.0), 0, 0)
    bars = np.eye(2)
    lacks_room(bars, np.ones(2), distances(bars, bars)[0], 0.0, 0.0)
    nearest(bars, squared_moves(bars, bars, 0.0, 0.0), 0.0)
    sets, ways = np.zeros((1, FIGURES)), np.zeros((1, 1, FIGURES))
    bound_edges(sets, sets, ways, 0.0, 0.0, (0.0, 0.0, 0.0, 0.0), (0, 1, 0, 1), np.zeros((2, 2)))
    least_edge(sets[0], sets[0], ways[0], 0.0, 0.0, 0.0)
    weigh_changes(sets, sets, 0.0, 0.0, 0.0)
    fire = Fire(required_min=30, method="avancado")  # last, as a first click seldom asks for it
    _exercise(column, Loads(200), Options(fire=fire))
