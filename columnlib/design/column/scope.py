"""What the code, or the chosen method, refuses to calculate."""

from collections.abc import Sequence

from columnlib.core.errors import InputError, OutOfRange
from columnlib.core.messages import Length, Message
from columnlib.core.numbers import brief, fixed
from columnlib.design.column.loading import LASTING_FIELDS, PLANE_NAMES, lasting_moment, typed_loads
from columnlib.design.column.model import Loads
from columnlib.design.column.setup import Setup
from columnlib.design.shapes.geometry import MM, MM2
from columnlib.design.shapes.sections import Circle, Polygon, Rectangle
from columnlib.design.shapes.symmetry import is_doubly_symmetric
from columnlib.nbr6118 import columns, second_order

CREEP_FREE_LIMIT = 100.0  # Cardoso (2019) goes this far without creep
_ROUNDING = 1e-9


class MethodRefused(OutOfRange):
    """The column is sound, but outside the range of the chosen method."""


def require_scope(setup: Setup, combinations: Sequence[Loads]) -> None:
    _require_segments(setup)
    _require_size(setup)
    for loads in combinations:
        _require_used_loads(setup, loads)
    _require_compression(setup, combinations)
    require_slenderness(setup, combinations)
    _require_method(setup, combinations)
    require_creep(setup, combinations)


def compressed(combinations: Sequence[Loads]) -> list[Loads]:
    """Those that have a second order, and so a use for creep."""
    return [loads for loads in combinations if loads.axial_kN >= 0]


def lacks_creep(combinations: Sequence[Loads]) -> bool:
    return not all(loads.creep for loads in compressed(combinations))


def _require_compression(setup: Setup, combinations: Sequence[Loads]) -> None:
    forces = [loads.axial_kN for loads in combinations]
    if min(forces) < 0 and max(forces) <= 0 and not setup.options.tension:
        raise InputError(
            "Nsd_kN",
            min(forces),
            Message(
                "a compressão é positiva, e nenhuma combinação comprime este pilar. Troque o "
                "sinal ou, se ele é mesmo tracionado, informe {@tracao = sim}."
            ),
        )


def require_creep(setup: Setup, combinations: Sequence[Loads]) -> None:
    if setup.slenderness > CREEP_FREE_LIMIT and lacks_creep(combinations):
        raise InputError(
            "phi_fluencia",
            None,
            Message(
                "com λ = {}, acima de 100, a fluência é obrigatória (15.8.4). Informe "
                "{@phi_fluencia}, {@Nsg_kN} e {@Msg_kNm}.",
                fixed(setup.slenderness, 1),
            ),
        )


def _require_segments(setup: Setup) -> None:
    column = setup.column
    if not column.segments:
        return
    for number, segment in enumerate(column.segments, 1):
        if not (segment.length_m >= 0.01 and 0.05 <= segment.steel_share <= 1):
            raise InputError(
                "trechos",
                f"trecho {number}",
                "informe um comprimento de ao menos 0,01 m e uma fração de As de 0,05 a 1.",
            )
    total = sum(segment.length_m for segment in column.segments)
    if abs(total - column.length_m) > MM:
        raise InputError(
            "trechos",
            f"{brief(total)} m ao todo",
            Message("os comprimentos devem somar {@L_m} ({} m).", brief(column.length_m)),
        )
    if not any(s.section == column.section and s.steel_share == 1 for s in column.segments):
        raise InputError(
            "trechos",
            f"{len(column.segments)} trechos",
            "os resultados se referem à seção principal: dê a um dos trechos as medidas dela e "
            "a fração 1.",
        )


def size_field(setup: Setup) -> tuple[str, object]:
    section = setup.column.section
    if setup.column.segments:
        return "trechos", Message("lado de {}", Length(setup.least_side / MM))
    if isinstance(section, Circle):
        return "Re_mm", section.radius_mm
    if isinstance(section, Polygon):
        return "contorno_mm", Message("espessura de {}", Length(setup.least_side / MM, digits=4))
    return ("b_mm", section.b_mm) if section.b_mm <= section.h_mm else ("h_mm", section.h_mm)


def _require_size(setup: Setup) -> None:
    if setup.least_side < columns.LEAST_SIDE_MM * MM - _ROUNDING:
        raise InputError(
            *size_field(setup),
            Message(
                "a norma não admite pilar com menos de {140 mm} de lado ou de diâmetro "
                "(13.2.3). Aumente a seção ou confira a unidade."
            ),
        )
    area = min([part.geometry.area for part in setup.parts])
    if area < columns.LEAST_AREA_MM2 * MM2 - _ROUNDING:
        raise InputError(
            *size_field(setup),
            f"a seção tem {fixed(area * 1e4, 1)} cm² e a norma exige 360 cm² (13.2.3). "
            "Aumente a seção.",
        )


def _require_used_loads(setup: Setup, loads: Loads) -> None:
    if not setup.options.biaxial:
        ignored = [(name.field, value) for name, value in typed_loads(1, loads)]
        if loads.creep and (lasting := lasting_moment(1, loads.creep)):
            ignored.append((LASTING_FIELDS[1], lasting))
        if ignored:
            advice = Message(
                "a flexão normal ignoraria este esforço. Use {@flexao = obliqua} ou apague-o."
            )
            raise InputError(*ignored[0], advice)
    for name, value in typed_loads(1, loads) if setup.braced else ():
        if name not in (PLANE_NAMES[1].top, PLANE_NAMES[1].bottom):
            advice = Message(
                "com {@vinculacao2 = travado}, esta ação iria para o travamento. "
                "Apague-a ou informe a vinculação e o comprimento do plano 2."
            )
            raise InputError(name.field, value, advice)
    for plane in setup.planes:
        if plane.supports.free_top and (value := plane.under(loads).bottom):
            raise InputError(
                PLANE_NAMES[plane.number].bottom.field,
                value,
                "no balanço, o momento da base resulta das outras ações. Apague-o e informe o "
                "momento do topo e as forças horizontais.",
            )


def require_slenderness(setup: Setup, combinations: Sequence[Loads]) -> None:
    if setup.slenderness <= second_order.SLENDERNESS_LIMIT:
        return
    light = second_order.LIGHT_LOAD * setup.fcd * min(part.geometry.area for part in setup.parts)
    if max(loads.axial_kN for loads in combinations) * setup.gamma_n * setup.gamma_n1 >= light:
        plane = max(setup.checked_planes, key=lambda plane: plane.slenderness)
        raise InputError(
            "L2_m" if plane.number and setup.column.length2_m else "L_m",
            plane.length,
            f"λ = {fixed(setup.slenderness, 1)} passa de 200, o que a norma só admite com "
            "força normal abaixo de 0,10 fcd Ac (15.8.1). Aumente a seção ou reduza o comprimento.",
        )


def _require_method(setup: Setup, combinations: Sequence[Loads]) -> None:
    method, section, slenderness = setup.options.method, setup.column.section, setup.slenderness
    if not (is_doubly_symmetric(setup.geometry) or (method == "geral" and setup.options.biaxial)):
        raise MethodRefused(
            *(("flexao", "normal") if method == "geral" else ("metodo", method)),
            Message(
                "a seção, com as barras, não é simétrica nos dois eixos, e a flexão em um "
                "plano arrasta o outro. Use {@metodo = geral} com {@flexao = obliqua}."
            ),
            {"metodo": "geral", "flexao": "obliqua"},
            "a seção não é simétrica nos dois eixos",
        )
    if method == "geral":
        return

    def refuse(reason: str, remedy: str) -> MethodRefused:
        advice, why = (
            Message("{}. Use {@metodo} = {}.", reason, remedy),
            Message("o método {} {}", method, reason),
        )
        return MethodRefused("metodo", method, advice, {"metodo": "geral"}, why)

    if setup.column.segments:
        raise refuse("não admite trechos de seção ou armadura diferentes", "geral")
    if any(loads.base_line_kN_m not in (None, loads.line_kN_m) for loads in combinations):
        raise refuse(Message("não admite a carga trapezoidal de {@q_base_kN_m}"), "geral")
    if not compressed(combinations):
        return
    if slenderness > second_order.APPROXIMATE_LIMIT:
        shown = f"e este pilar tem λ = {fixed(slenderness, 1)}"
        approximate = method in ("curvatura", "rigidez")
        if slenderness > second_order.COUPLED_LIMIT:
            raise refuse(f"vale até λ = {90 if approximate else 140}, {shown}", "geral")
        if setup.options.biaxial:
            raise refuse(f"na flexão oblíqua, vale até λ = 90 nos dois planos, {shown}", "geral")
        if approximate:
            raise refuse(f"vale até λ = 90, {shown}", "acoplado ou geral")
    if method == "rigidez" and not (isinstance(section, Rectangle) and not section.void_b_mm):
        raise refuse("vale só para seções retangulares cheias", "curvatura ou acoplado")
