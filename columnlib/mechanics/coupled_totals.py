"""The total moments of a member bent both ways under loadings that it carries, by few sections."""

import math

import numpy as np

from columnlib.mechanics.coupled import Strut
from columnlib.mechanics.coupled_limit import COARSE_TOLERANCES, copy_point
from columnlib.mechanics.coupled_newton import balances
from columnlib.mechanics.coupled_start import straight, under
from columnlib.mechanics.kernel import kernel
from columnlib.mechanics.lean import lean_kernel
from columnlib.mechanics.quadrature import Array


@lean_kernel
def _are_equal(one: Array, other: Array) -> bool:
    for plane in range(2):
        for node in range(one.shape[1]):
            if one[plane, node] != other[plane, node]:
                return False
    return True


@kernel
def total_moments(strut: Strut, steel: float, axials: Array, firsts: Array) -> Array:
    """From first-order moments by axial force, loading, plane and node; NaN where none settle."""
    totals, count, no_contour = np.empty_like(firsts), firsts.shape[-1], np.empty((0, 0))
    for force in range(len(axials)):
        problem, start = straight(under(strut, axials[force]), steel, no_contour, count)
        point, own = np.empty_like(start), firsts[force]
        for at in range(len(own)):
            twin = 0  # without creep, neighbouring quarters share an axis
            while twin < at and not _are_equal(own[twin], own[at]):
                twin += 1
            found, settled = totals[force, twin], True
            if twin == at:
                for plane in range(2):
                    for node in range(count):
                        problem.first[plane, node] = own[at, plane, node]
                copy_point(start, point)
                settled = balances(problem, point, 1.0, COARSE_TOLERANCES[0], 1.0)
                found = problem.moments
            for plane in range(2):
                for node in range(count):
                    totals[force, at, plane, node] = found[plane, node] if settled else math.nan
    return totals


@kernel
def outermost_moments(totals: Array, outwards: Array) -> Array:
    """For each axial force and each row of `outwards`, the sizes of the two moments that go
    furthest that way. A row of zeros asks for the largest resultant."""
    found = np.zeros((len(totals), len(outwards), 2))
    for force in range(len(totals)):
        for way in range(len(outwards)):
            along, across, furthest = outwards[way, 0], outwards[way, 1], -1.0
            resultant = not (along or across)
            for at in range(totals.shape[1]):
                for node in range(totals.shape[3]):
                    one, two = abs(totals[force, at, 0, node]), abs(totals[force, at, 1, node])
                    reach = one * one + two * two if resultant else along * one + across * two
                    if reach > furthest:
                        furthest, found[force, way, 0], found[force, way, 1] = reach, one, two
    return found
