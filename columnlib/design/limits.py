"""Accepted ranges by field name, shared by the Python API and the table of fields."""

from collections.abc import Collection
from numbers import Integral, Real
from typing import cast, get_args

from columnlib.core.errors import InputError
from columnlib.core.ranges import Range
from columnlib.nbr6118 import Edition

_MOMENT = Range(-1e7, 1e7, "kNm")
_FORCE = Range(-1e6, 1e6, "kN")
_LINE_LOAD = Range(-1e5, 1e5, "kN/m")
_LENGTH = Range(0.1, 100, "m")
_SIDE = Range(50, 20_000, "mm")
_BEAM = Range(70, 5_000, "mm")
_VOID = Range(0, 20_000, "mm")

STIFFEST_AGGREGATE = 1.2
TOO_STIFF = "passa do maior da norma, 1,2 (8.2.8). Só o mantenha se o módulo foi ensaiado."

LIMITS = {
    "fck_MPa": Range(20, 90, "MPa"),
    "alfa_E": Range(0.5, 1.5),
    "fyk_MPa": Range(250, 600, "MPa"),
    "gama_c": Range(1, 2),
    "gama_s": Range(1, 1.5),
    "gama_n": Range(1, 2),
    "gama_f3": Range(1, 1.1),
    "b_mm": _SIDE,
    "h_mm": _SIDE,
    "bi_mm": _VOID,
    "hi_mm": _VOID,
    "d_linha_mm": Range(15, 500, "mm"),
    "As1_As0": Range(0, 100),
    "n_lateral": Range(0, 200),
    "n_b": Range(2, 200),
    "n_h": Range(2, 200),
    "Re_mm": Range(50, 10_000, "mm"),
    "Ri_mm": Range(0, 10_000, "mm"),
    "Rs_mm": Range(20, 10_000, "mm"),
    "n_barras": Range(6, 500),
    "L_m": _LENGTH,
    "L2_m": _LENGTH,
    "altura_livre_m": _LENGTH,
    "h_viga_mm": _BEAM,
    "h_viga2_mm": _BEAM,
    "Nsd_kN": Range(-1e7, 1e7, "kN"),
    "MA_kNm": _MOMENT,
    "MB_kNm": _MOMENT,
    "H_kN": _FORCE,
    "q_kN_m": _LINE_LOAD,
    "q_base_kN_m": _LINE_LOAD,
    "MA2_kNm": _MOMENT,
    "MB2_kNm": _MOMENT,
    "H2_kN": _FORCE,
    "q2_kN_m": _LINE_LOAD,
    "Vsd_kN": _FORCE,
    "Vsd2_kN": _FORCE,
    "Tsd_kNm": _MOMENT,
    "theta_graus": Range(30, 45, "°"),
    "As_mm2": Range(0, 1e8, "mm²"),
    "rho_max_pct": Range(0.4, 8, "%"),
    "phi_fluencia": Range(0, 6),
    "Nsg_kN": Range(0, 1e7, "kN"),
    "Msg_kNm": _MOMENT,
    "Msg2_kNm": _MOMENT,
    "trrf_min": Range(15, 180, "min"),
    "eta_fi": Range(0, 1),
    "mu_fi": Range(0, 1),
    "lef_fi_m": Range(0.1, 200, "m"),
    "gama_z_fi": Range(1, 3),
    "altura_edificacao_m": Range(0, 250, "m"),
    "subsolo_m": Range(0, 100, "m"),
}


def require(**values: float | None) -> None:
    """Refuse any value outside its field's range. None stands for a blank."""
    for field, value in values.items():
        if value is not None:
            limits = LIMITS[field]
            # Inline, as a table runs this for every cell.
            if type(value) is not float or not limits[0] <= value <= limits[1]:
                limits.require(field, value)


def require_numbers(**values: float) -> None:
    """As `require`, where a blank is no value."""
    for field, value in values.items():
        limits = LIMITS[field]
        if type(value) is not float or not limits[0] <= value <= limits[1]:
            limits.require(field, value)


def require_type(name: str, value: object, *kinds: type) -> None:
    """Of an argument of the Python API, by its own name."""
    if not isinstance(value, kinds):
        expected = " ou ".join(kind.__name__ for kind in kinds)
        raise InputError(name, value, f"é do tipo {type(value).__name__}. Informe um {expected}.")


def require_flags(**values: object) -> None:
    """Python would take "nao" for true."""
    for field, value in values.items():
        if value not in (True, False):
            raise InputError(field, value, "informe True ou False.")


def require_whole(**values: int | None) -> None:
    require(**values)
    for field, value in values.items():
        if value is not None and not isinstance(value, Integral):
            raise InputError(field, value, "informe um número inteiro.")


def edition_of(edition: object) -> Edition:
    """Given as text or as a number."""
    text = f"{edition:g}" if isinstance(edition, Real) else edition
    require_choice("norma", text, get_args(Edition))
    return cast(Edition, text)


def require_choice(field: str, value: object, choices: Collection[object]) -> None:
    if value not in choices:
        options = ", ".join(str(choice) for choice in choices if choice is not None)
        raise InputError(field, value, f"opção desconhecida. Use uma destas: {options}.")
