"""A column under its loads, with the analyses that its checks share."""

import functools
from dataclasses import replace
from typing import Protocol

from columnlib.core.cached import cached_property
from columnlib.core.errors import InputError
from columnlib.core.figures import Figure
from columnlib.core.messages import (
    CombinationName,
    Message,
    capitalised,
)
from columnlib.core.reasoning import Block, Worksheet
from columnlib.design.column.bending.analysis import Analysis
from columnlib.design.column.bending.dispatch import analyse, analysis_of
from columnlib.design.column.loading import scaled
from columnlib.design.column.model import Options
from columnlib.design.column.scope import compressed, lacks_creep, require_slenderness
from columnlib.design.column.setup import Setup
from columnlib.design.reinforcement.layout import Rules
from columnlib.design.shapes.geometry import spread_geometry_of
from columnlib.nbr6118 import second_order

_ROUNDING = 1e-9


class BendingAccount(Protocol):
    """The memória of a bending that is not an ordinary column's."""

    def write(self, sheet: Worksheet, steel_mm2: float) -> None: ...

    def digest(self, steel_mm2: float, section: Figure | None) -> list[Block]: ...


@functools.lru_cache(maxsize=64)
def _with_minimum(options: Options, biaxial: bool) -> Options:
    return replace(options, minimum_moment=True, biaxial=biaxial)


def _with_nothing_left_out(setup: Setup, *, biaxial: bool) -> Setup:
    column, options = setup.column, setup.options
    if options.minimum_moment and options.biaxial == biaxial and not column.segments:
        return (
            setup
            if spread_geometry_of(column.section) is setup.geometry
            else Setup(column, options, spread_geometry_of)
        )
    return Setup(column, _with_minimum(options, biaxial), spread_geometry_of)


class LoadedColumn:
    """A column under its load combinations, with the analyses that its checks share.

    `requested` is the bending that the user asked for, `with_code_gamma_n` the same with no γn
    below the code's, and `all_planes` leaves nothing out. `rules` come with real bars and ties.
    `order` lists the combinations, the latest to fail first; trials of one column may share it.
    """

    account: BendingAccount | None = None

    def __init__(
        self, requested: Analysis, rules: Rules | None = None, order: list[int] | None = None
    ) -> None:
        self.requested, self.rules, self.order = requested, rules, order
        self.combinations = requested.combinations
        setup = requested.setup
        self.with_code_gamma_n = requested
        if setup.gamma_n < setup.code_gamma_n - _ROUNDING:
            setup = Setup(setup.column, replace(setup.options, gamma_n=None))
            self.with_code_gamma_n = analysis_of(setup, self.combinations)

        self.one_plane = setup.braced and not setup.options.biaxial
        self.setup = _with_nothing_left_out(setup, biaxial=not self.one_plane)
        self.too_slender = ""  # why the code does not admit the other plane
        self.unproven = ""  # why passing in both planes would not be enough
        if self.one_plane or setup.options.biaxial:
            return
        if self.setup.slenderness > second_order.SLENDERNESS_LIMIT:
            try:
                require_slenderness(self.setup, self.combinations)
            except InputError as error:
                self.too_slender = error.advice
        if self.is_slender and lacks_creep(self.combinations):
            self.unproven = "Acima de λ = 90, depende da fluência."

    @property
    def is_slender(self) -> bool:
        """Beyond the λ up to which planes are amplified apart and creep may be left out."""
        slender = self.setup.slenderness > second_order.APPROXIMATE_LIMIT
        return slender and bool(compressed(self.combinations))

    @cached_property
    def all_planes(self) -> Analysis:
        """Every plane that is not braced, with the minimum moment, by a method that applies."""
        setup, lawful = self.setup, self.with_code_gamma_n.setup
        alike = self.one_plane or setup.geometry is lawful.geometry
        if self.too_slender or (alike and setup.options == lawful.options):
            return self.with_code_gamma_n
        if self.is_slender and not self.one_plane:
            setup = Setup(setup.column, replace(setup.options, method="geral"), spread_geometry_of)
        return analysis_of(setup, self.combinations)

    def isolated(self) -> "LoadedColumn":
        """What stands for it in the methods that know only a pinned storey or a cantilever."""
        return self

    def times(self, factor: float) -> "LoadedColumn":
        """Under every force times the factor. Raises `InputError` if that leaves the scope."""
        setup, loads = self.requested.setup, [scaled(each, factor) for each in self.combinations]
        return LoadedColumn(analyse(setup.column, loads, setup.options), self.rules)

    def named(self, number: int, text: str) -> str:
        """A sentence about one combination, after its name if it has one."""
        name = self.combinations[number].name
        return Message("{}: {}", CombinationName(name), text) if name else capitalised(text)
