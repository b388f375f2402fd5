"""Whether a column's bars may be stretched, which doubles their lap. Any doubt means yes."""

import functools
import math
from collections.abc import Iterable, Iterator, Sequence

import numpy as np

from columnlib.design.column.bending.analysis import Analysis
from columnlib.design.column.bending.summary import Forces
from columnlib.design.column.checks.shear.demand import KNM, trifling_torque
from columnlib.design.column.checks.shear.web import shell_of
from columnlib.design.column.model import Loads
from columnlib.design.column.setup import Setup
from columnlib.design.reinforcement.layout import Layout, Outline
from columnlib.design.shapes.geometry import MM, MM2, geometry_of
from columnlib.design.shapes.polygon import edges_of
from columnlib.mechanics.laws import Laws
from columnlib.mechanics.stretching import stretches_a_bar
from columnlib.nbr6118.shear import MODEL_I_ANGLE
from columnlib.nbr6118.torsion import bars_needed

_GAUSS_POINTS = 12


def end_forces(combinations: Iterable[Loads], factor: float) -> list[Forces]:
    return [
        (factor * loads.axial_kN, factor * over_h, factor * over_b)
        for loads in combinations
        for over_h, over_b in (
            (loads.top_kNm, loads.top2_kNm),
            (loads.bottom_kNm, loads.bottom2_kNm),
        )
    ]


def leaves_kern(outline: Outline, forces: Iterable[Forces]) -> bool:
    """Whether the uncracked concrete section would have tension at its edge."""
    b, h = outline.b * MM, outline.h * MM
    if not outline.solid:
        return _leaves_any_kern(outline, list(forces))
    if outline.circular:
        return any(8 * math.hypot(m_h, m_b) / b >= axial for axial, m_h, m_b in forces)
    return any(6 * (abs(m_h) / h + abs(m_b) / b) >= axial for axial, m_h, m_b in forces)


def _both_senses(forces: Sequence[Forces]) -> np.ndarray:
    signs = [(1, over_h, over_b) for over_h in (1, -1) for over_b in (1, -1)]
    return (np.array(forces, float)[:, None] * signs).reshape(-1, 3)


def _leaves_any_kern(outline: Outline, forces: Sequence[Forces]) -> bool:
    """With the moments in either sense, as the second order does not keep their signs."""
    if not np.isfinite(forces).all():
        return True
    fibres, shares = _fibres_of(outline)
    target = _both_senses(forces) / (1, outline.h * MM, outline.b * MM)
    planes = np.linalg.solve(fibres.T * shares @ fibres, target.T)
    corners = [(1, y / outline.h, x / outline.b) for x, y in outline.rings[0]]
    return bool((np.array(corners) @ planes).min() <= 0)


def _torsion_pull(setup: Setup, loads: Loads) -> float:
    """What the torsion truss asks of the bars, in kN (17.5.1.6)."""
    torque = setup.load_factor * abs(loads.torque_kNm)
    if not torque or torque * KNM <= trifling_torque(setup, setup.parts[0], loads):
        return 0.0
    if (shell := shell_of(setup.geometry)) is None:
        return math.inf
    return bars_needed(torque / MM, shell.tube, 1.0, setup.options.strut_angle or MODEL_I_ANGLE)


def _total_forces(
    whole: Analysis, numbers: Sequence[int], layout: Layout
) -> Iterator[list[Forces]]:
    """At the ends, then with the second order, then under the minimum moment: the dearest last.

    They are infinite where there is no equilibrium.
    """
    setup, every, steel_mm2 = whole.setup, whole.combinations, layout.steel_mm2
    factor = setup.load_factor
    axials = {n: factor * every[n].axial_kN - _torsion_pull(setup, every[n]) for n in numbers}
    yield [(axials[n], *end[1:]) for n in numbers for end in end_forces([every[n]], factor)]
    unknown = [(math.inf, math.inf)]
    yield [(axials[n], *pair) for n in numbers for pair in whole.moments(n, steel_mm2) or unknown]
    envelope = whole.minimum_envelope(steel_mm2)
    clear = envelope and not stretches_bars(layout, setup.resistance, envelope)
    for n in sorted(numbers, key=axials.__getitem__, reverse=True):
        if not (clear and 0 < axials[n] == factor * every[n].axial_kN):
            yield [(axials[n], *pair) for pair in whole.minimum_moments(n, steel_mm2)]


def may_stretch(whole: Analysis, layout: Layout, among: Sequence[int] = ()) -> bool:
    """Under any combination, or any of those given."""
    batches = _total_forces(whole, among or range(len(whole.combinations)), layout)
    return any(stretches_bars(layout, whole.setup.resistance, own) for own in batches if own)


def first_stretching(whole: Analysis, layout: Layout) -> int | None:
    numbers = range(len(whole.combinations))
    return next((number for number in numbers if may_stretch(whole, layout, [number])), None)


def stretches_bars(layout: Layout, laws: Laws, forces: Sequence[Forces]) -> bool:
    """The kern alone is not enough: near failure, bars stretch under a force inside it."""
    if leaves_kern(layout.outline, forces):
        return True
    geometry = geometry_of(layout.section())
    senses = np.array(forces, float) if geometry.mirrored else _both_senses(forces)
    steel = layout.steel_mm2 * MM2
    return stretches_a_bar(geometry.shape(), laws, steel, min(geometry.depths), senses)


@functools.lru_cache(maxsize=256)
def _fibres_of(outline: Outline) -> tuple[np.ndarray, np.ndarray]:
    """A void has negative shares. A polygon is a fan of signed triangles from its centroid."""
    if outline.polygon:
        nodes, weights = np.polynomial.legendre.leggauss(_GAUSS_POINTS // 2)
        outward, along = (grid.ravel() for grid in np.meshgrid((nodes + 1) / 2, (nodes + 1) / 2))
        points, shares = [], []
        for (x0, y0), (x1, y1) in edges_of(*outline.rings):
            x, y = outward * (x0 + along * (x1 - x0)), outward * (y0 + along * (y1 - y0))
            points.append(np.column_stack([np.ones(x.size), y / outline.h, x / outline.b]))
            shares.append(np.outer(weights, weights).ravel() * outward * (x0 * y1 - x1 * y0))
        return np.vstack(points), np.concatenate(shares) / np.sum(shares)
    fibres, own = _fibres(outline.circular)
    if not outline.void_b:
        return fibres, own
    scale = np.array([1, outline.void_h / outline.h, outline.void_b / outline.b])
    net = np.append(own, -scale.prod() * own)
    return np.vstack([fibres, fibres * scale]), net / net.sum()


@functools.cache
def _fibres(circular: bool) -> tuple[np.ndarray, np.ndarray]:
    """Gauss points (1, y/h, x/b) over the section, and each one's share of the area."""
    nodes, weights = np.polynomial.legendre.leggauss(_GAUSS_POINTS)
    if circular:
        angles = np.linspace(0, 2 * np.pi, 2 * _GAUSS_POINTS, endpoint=False)
        radii = (nodes + 1) / 4
        y, x = np.outer(radii, np.sin(angles)), np.outer(radii, np.cos(angles))
        shares = np.outer(weights * radii, np.ones_like(angles))
    else:
        y, x = np.meshgrid(nodes / 2, nodes / 2)
        shares = np.outer(weights, weights)
    return np.column_stack([np.ones(x.size), y.ravel(), x.ravel()]), shares.ravel() / shares.sum()
