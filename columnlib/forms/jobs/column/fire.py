"""The fire check's results, and the way from its inputs to the engine."""

import functools

from columnlib.core.errors import InputError
from columnlib.core.fields import Field, Given
from columnlib.core.messages import Message
from columnlib.design.column.fire_faces import faces_of
from columnlib.design.column.fire_terms import Fire
from columnlib.design.inputs import fire
from columnlib.nbr15200.required_time import suggested_time

# fmt: off
FIRE_RESULTS = (
    Field("trf_min", "Tempo de resistência ao fogo", "TRF", "min", decimals=1,
          help="Pelo método adotado, com a armadura julgada. O avançado para em 240 min."),
    Field("metodo_incendio_adotado", "Método adotado no incêndio", kind="text",
          help=Message("{'analitico'}, tabular ou {'avancado'}.")),
    Field("trrf_sugerido_min", "TRRF sugerido", "TRRF_sug", "min", kind="integer", decimals=0,
          help="Pela ocupação e pela altura. Vale a norma do corpo de bombeiros do estado."),
)
# fmt: on
_fire = functools.lru_cache(maxsize=64, typed=True)(Fire)  # a table repeats it from row to row


def _suggestion(row: Given) -> int | None:
    use, height = fire.ocupacao.of(row), fire.altura_edificacao_m.of(row)
    depth = fire.subsolo_m.of(row)
    if use is None and height is None and depth is None:
        return None
    if use is None or height is None:
        blank = fire.ocupacao if use is None else fire.altura_edificacao_m
        advice = Message(
            "para sugerir o TRRF, informe {@ocupacao} e {@altura_edificacao_m} juntas."
        )
        raise InputError(blank.name, None, advice)
    return suggested_time(use, height, depth or 0.0)


def fire_of(row: Given) -> Fire:
    return _fire(
        required_min=fire.trrf_min.of(row),
        faces=faces_of(fire.faces_expostas.of(row)),
        method=fire.metodo_incendio.of(row),
        load_level=fire.mu_fi.of(row),
        length_m=fire.lef_fi_m.of(row),
        gamma_z=fire.gama_z_fi.of(row),
        suggested_min=_suggestion(row),
    )


def unused_fire_inputs(row: Given) -> set[str]:
    return {field.name for field in fire.TERMS} if fire.trrf_min.of(row) is None else set()
