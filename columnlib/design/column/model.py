"""A column, its loads and the options of a calculation, as the user gives them."""

import copyreg
from collections.abc import Iterable, Sequence
from dataclasses import KW_ONLY, dataclass, fields
from numbers import Real
from operator import attrgetter
from typing import TYPE_CHECKING, Generic, Literal, TypeVar, get_args

from columnlib.core.errors import InputError
from columnlib.core.messages import Message
from columnlib.design.column.fire_terms import NO_FIRE, Fire, fire_of
from columnlib.design.inputs.member import SecondSupport, Support
from columnlib.design.inputs.settings import BeamLimits, Imperfection, Method, ObliqueMinimum
from columnlib.design.limits import (
    edition_of,
    require,
    require_choice,
    require_flags,
    require_numbers,
    require_type,
)
from columnlib.design.materials import CURVES, BuiltMaterials, Curve, Materials
from columnlib.design.shapes.sections import Section
from columnlib.nbr6118 import Edition
from columnlib.nbr6118.materials import GAMMA_F3
from columnlib.nbr15200.analytical import FORCE_SHARE

METHODS: tuple[Method, ...] = get_args(Method)
_SUPPORTS = get_args(Support)
_SECTIONS = get_args(Section)
_IMPERFECTIONS = (*get_args(Imperfection), None)
_OBLIQUE_MINIMA = get_args(ObliqueMinimum)
_BEAM_LIMITS = get_args(BeamLimits)


@dataclass(frozen=True, slots=True)
class Segment:
    """A stretch of a column with its own section and `steel_share` times the column's steel."""

    length_m: float
    section: Section
    steel_share: float = 1.0

    def __post_init__(self) -> None:
        require_type("section", self.section, *_SECTIONS)
        for value in (self.length_m, self.steel_share):
            require_type("trechos", value, Real)


@dataclass(frozen=True, slots=True)
class Column:
    """One storey, pinned at both ends or a cantilever; `length_m` is a cantilever's own height.

    `segments`, from the top down, are for the general method. `length2_m` and `support2` belong
    to the other plane, which bends over b, and default to those of the first; "travado" states
    that it is braced along the whole height.
    """

    section: Section
    materials: Materials
    length_m: float
    support: Support = "biarticulado"
    _: KW_ONLY
    segments: tuple[Segment, ...] = ()
    length2_m: float | None = None
    support2: SecondSupport | None = None

    def __post_init__(self) -> None:
        require_type("section", self.section, *_SECTIONS)
        require_type("materials", self.materials, Materials)
        require_type("segments", self.segments, tuple, list)
        object.__setattr__(self, "segments", tuple(self.segments))
        for segment in self.segments:
            require_type("segments", segment, Segment)
        if not isinstance(self.materials, BuiltMaterials):
            require_numbers(fck_MPa=self.materials.fck_MPa)
        require_numbers(L_m=self.length_m)
        require(L2_m=self.length2_m)
        require_choice("vinculacao", self.support, _SUPPORTS)
        require_choice("vinculacao2", self.support2, (*_SUPPORTS, "travado", None))
        if self.support2 == "travado" and self.length2_m is not None:
            advice = Message(
                "com {@vinculacao2 = travado}, o plano 2 não tem comprimento. Apague um dos dois."
            )
            raise InputError("L2_m", self.length2_m, advice)


@dataclass(frozen=True, slots=True)
class Creep:
    """The creep coefficient and the quasi-permanent forces (15.8.4); None is unknown."""

    coefficient: float
    axial_kN: float
    moment_kNm: float | None = 0.0
    moment2_kNm: float | None = 0.0

    def __post_init__(self) -> None:
        require_numbers(phi_fluencia=self.coefficient, Nsg_kN=self.axial_kN)
        require(Msg_kNm=self.moment_kNm, Msg2_kNm=self.moment2_kNm)


@dataclass(frozen=True, slots=True)
class Loads:
    """One combination of design forces; compression is positive.

    End moments have the same sign when they stretch the same face, and positive lateral loads
    bend as a positive top moment does. `lateral_kN` acts at mid-height, or at a cantilever's top.
    With `base_line_kN_m` the line load varies from `line_kN_m` at the top to it at the base.
    Names with a 2 belong to the other plane. A blank shear follows from the moments and loads.
    `fire_share` of the forces acts in a fire.
    """

    axial_kN: float
    _: KW_ONLY
    top_kNm: float = 0.0
    bottom_kNm: float = 0.0
    lateral_kN: float = 0.0
    line_kN_m: float = 0.0
    base_line_kN_m: float | None = None
    top2_kNm: float = 0.0
    bottom2_kNm: float = 0.0
    lateral2_kN: float = 0.0
    line2_kN_m: float = 0.0
    shear_kN: float | None = None
    shear2_kN: float | None = None
    torque_kNm: float = 0.0
    creep: Creep | None = None
    name: str = ""
    fire_share: float = FORCE_SHARE

    def __post_init__(self) -> None:
        if self.creep is not None:
            require_type("creep", self.creep, Creep)
        require_type("name", self.name, str)
        require(q_base_kN_m=self.base_line_kN_m, Vsd_kN=self.shear_kN, Vsd2_kN=self.shear2_kN)
        require_numbers(
            Nsd_kN=self.axial_kN,
            MA_kNm=self.top_kNm,
            MB_kNm=self.bottom_kNm,
            H_kN=self.lateral_kN,
            q_kN_m=self.line_kN_m,
            MA2_kNm=self.top2_kNm,
            MB2_kNm=self.bottom2_kNm,
            H2_kN=self.lateral2_kN,
            q2_kN_m=self.line2_kN_m,
            Tsd_kNm=self.torque_kNm,
            eta_fi=self.fire_share,
        )


_FIELDS_OF_LOADS = attrgetter(*(own.name for own in fields(Loads)))
_SETTERS_OF_LOADS = [getattr(Loads, own.name).__set__ for own in fields(Loads)]


def _restored_loads(*values: object) -> Loads:
    loads = object.__new__(Loads)
    for put, value in zip(_SETTERS_OF_LOADS, values, strict=True):
        put(loads, value)
    return loads


# A building pickles tens of thousands, and a dataclass's own way, which subclasses keep, is slow.
copyreg.pickle(Loads, lambda loads: (_restored_loads, _FIELDS_OF_LOADS(loads)))


def combinations_of(loads: Loads | Sequence[Loads]) -> list[Loads]:
    combinations = list(loads) if isinstance(loads, Iterable) else [loads]
    if not combinations:
        raise InputError("Nsd_kN", None, "informe ao menos uma combinação de esforços.")
    for each in combinations:
        require_type("loads", each, Loads)
    return combinations


Given = TypeVar("Given")
Kept = TypeVar("Kept")


class _Converted(Generic[Given, Kept]):
    """Tells a type checker that a field takes one type and keeps another."""

    if TYPE_CHECKING:

        def __get__(self, owner: object, kind: object = None) -> Kept: ...
        def __set__(self, owner: object, value: Given) -> None: ...


_EditionField = _Converted[Edition | Literal[2014, 2023, 2026], Edition]
_FireField = _Converted[Fire | int | None, Fire]


@dataclass(frozen=True, slots=True, kw_only=True)
class Options:
    """How to calculate. A blank `curve` or `gamma_n` follows the method and the code.

    `imperfection` is added to the loads, or replaced by the minimum moment; blank, it follows the
    method. In the latter case, `oblique_minimum` says whether a plane's minimum moment also acts
    beside the other plane's loads, or only as the ellipse.

    `tension` admits a column with no combination in compression. A `strut_angle`, in degrees,
    takes shear by model II in place of model I. `fire` is the time that the column must last, in
    minutes, with every face exposed.
    """

    method: Method = "exato"
    edition: _EditionField = "2026"  # type: ignore[assignment]
    curve: Curve | None = None
    minimum_moment: bool = True
    net_area: bool = True
    max_ratio_pct: float = 8.0
    gamma_n: float | None = None
    biaxial: bool = False
    tension: bool = False
    strut_angle: float | None = None
    imperfection: Imperfection | None = None
    oblique_minimum: ObliqueMinimum = "somado"
    gamma_f3: float = GAMMA_F3
    fire: _FireField = NO_FIRE  # type: ignore[assignment]
    beam_limits: BeamLimits = "onde_necessario"

    def __post_init__(self) -> None:
        require_choice("metodo", self.method, METHODS)
        object.__setattr__(self, "edition", edition_of(self.edition))
        object.__setattr__(self, "fire", fire_of(self.fire))
        require_flags(
            momento_minimo=self.minimum_moment,
            area_liquida=self.net_area,
            flexao=self.biaxial,
            tracao=self.tension,
        )
        require_choice("deformabilidade", self.curve, CURVES)
        require_choice("imperfeicao", self.imperfection, _IMPERFECTIONS)
        require_choice("minimo_obliquo", self.oblique_minimum, _OBLIQUE_MINIMA)
        require_choice("limites_de_viga", self.beam_limits, _BEAM_LIMITS)
        require_numbers(gama_f3=self.gamma_f3, rho_max_pct=self.max_ratio_pct)
        require(gama_n=self.gamma_n, theta_graus=self.strut_angle)


DEFAULT_OPTIONS = Options()
