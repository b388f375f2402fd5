"""The bars and the ties of one level, in mm about the centroid."""

import functools
import math
from collections.abc import Iterable

import numpy as np

from columnlib.core.drawing import Point
from columnlib.design.reinforcement.bent import BentTie
from columnlib.design.shapes.outline import Outline

ByPlane = tuple[tuple[BentTie, ...], tuple[BentTie, ...]]  # cross-ties along h, then along b
Sizes = float | tuple[float, ...]  # the diameter of every bar, or of each


class Cage:
    """The bars and ties of one level, in mm about the centroid.

    A level has its `closed` ties and so many cross-ties in each plane: those `required`, and then
    spare ones. `bar` is the thickest of the `diameters`.
    """

    spliced = False  # a long wall's tie is made of several that overlap

    def __init__(self, outline: Outline, bar: Sizes, tie: float, centres: tuple[Point, ...]):
        self.outline, self.tie, self.centres = outline, tie, centres
        self.diameters = bar if isinstance(bar, tuple) else (bar,) * len(centres)
        self.bar = max(self.diameters)

    def thickest_at(self, points: Iterable[Point]) -> float:
        """Of the bars that a tie is bent round."""
        sizes = dict(zip(self.centres, self.diameters, strict=True))
        return max(sizes.get(point, self.bar) for point in points)

    @functools.cached_property
    def covers(self) -> list[float]:
        """From the nearest face to a tie laid against each bar."""
        depths = zip(self.outline.depths(self.centres), self.diameters, strict=True)
        return [depth - bar / 2 - self.tie for depth, bar in depths]

    @functools.cached_property
    def least_pitch(self) -> float:
        """Between the axes of any two bars."""
        x, y = np.array(self.centres).T
        squares = (x - x[:, None]) ** 2 + (y - y[:, None]) ** 2
        np.fill_diagonal(squares, np.inf)
        return math.sqrt(squares.min())

    @property
    def largest_pitch(self) -> float:
        """Between neighbours along a face."""
        raise NotImplementedError

    @property
    def cover(self) -> float:
        """The least of them."""
        return min(self.covers)

    @property
    def closed(self) -> tuple[BentTie, ...]:
        raise NotImplementedError

    @property
    def required(self) -> ByPlane:
        """The cross-ties that it takes to hold every bar."""
        raise NotImplementedError

    @property
    def needed(self) -> tuple[int, int]:
        """How many those are."""
        return len(self.required[0]), len(self.required[1])

    @property
    def most(self) -> tuple[int, int]:
        """How many could be placed."""
        return self.needed

    def _spare(self, plane: int) -> tuple[BentTie, ...]:
        """The others that could be placed, in the order in which they are."""
        return ()

    @property
    def faults(self) -> tuple[str, ...]:
        """What no number of cross-ties would put right, worded for the user."""
        return ()

    @property
    def doubt(self) -> str:
        """Why the rules cannot approve it, though it breaks none that can be checked."""
        return ""

    def cross_ties(self, plane: int, count: int) -> tuple[BentTie, ...]:
        """Too few are spread evenly over the bars that need them."""
        every, needed = self.required[plane], self.needed[plane]
        if count == needed:
            return every
        if count > needed:
            return every + self._spare(plane)[: count - needed]
        return tuple(every[(2 * i + 1) * needed // (2 * count)] for i in range(count))

    def web(self, plane: int, count: int) -> tuple[int, float]:
        """The legs that take shear in that plane, with so many cross-ties, and their widest gap."""
        raise NotImplementedError
