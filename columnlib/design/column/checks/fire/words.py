"""The sentences of the fire check."""

import math
from collections.abc import Sequence

from columnlib.core.errors import describe
from columnlib.core.messages import (
    FieldName,
    Message,
    joined,
)
from columnlib.core.numbers import brief
from columnlib.design.column.checks.fire.method import Rating
from columnlib.design.column.fire_terms import METHOD_NAMES, NO_FIRE, Fire, FireMethod

STATE_RULES = "vale a norma do corpo de bombeiros do estado"
SEGMENTS = "O incêndio não é calculado com trechos. Verifique o pilar inteiro com a menor seção."
NO_COMBINATION = Message("Todas as combinações têm {@eta_fi = 0}. Deixe ao menos uma no incêndio.")
FAR_UNDERSTATED = Message(
    "O μfi imposto não chega à metade do calculado. Apague {@mu_fi}; se os esforços em "
    "incêndio são menores, informe {@eta_fi}."
)
ONE_IS_ENOUGH = "Basta que passe um dos métodos da NBR 15200, dentro dos seus limites."
FORCES = (
    "Os esforços em incêndio são os de cálculo, com γn, multiplicados por ηfi. As combinações com "
    "ηfi = 0 ficam de fora."
)
LOAD_LEVEL = (
    "μfi = NSd,fi/NRd é o menor valor, em centésimos, pelo qual os esforços em incêndio de todas "
    "as combinações podem ser divididos sem que o pilar deixe de resistir a frio, com a 2ª ordem."
)
ADVANCED = (
    Message(
        "As temperaturas vêm da condução transiente na seção de concreto, com malha de "
        "{5 mm} junto às faces, sob o incêndio-padrão: convecção de 25 W/m²K, emissividade "
        "de 0,7, umidade de 1,5 %, 2400 kg/m³ e o limite inferior da condutividade. As faces "
        "não expostas e os vazios não trocam calor. Cada barra tem a temperatura do seu eixo."
    ),
    "O equilíbrio é o do método geral nos dois planos, com as leis da EN 1992-1-2 para agregado "
    "silicoso, a dilatação térmica de cada fibra e γc = γs = 1, sem o fator 0,85. A imperfeição, e "
    "a excentricidade de fluência se houver, atuam nos dois planos, no pior sentido. O TRF é o "
    "último minuto inteiro com equilíbrio estável.",
)
ONLY_TO_INFORM = (
    "As temperaturas a seguir vêm de uma análise térmica da seção e são só informativas: o método "
    "adotado não as usa. A curva de capacidade é o μfi que ele admite, dividido pelo do pilar."
)
LEFT_OUT = (
    "No incêndio não se consideram o lascamento, os revestimentos, a restrição da estrutura à "
    "dilatação, a força cortante, a torção nem a 2ª ordem localizada de pilares-parede."
)

_UNCONFIRMED: dict[FireMethod, str] = {
    "analitico": "a fórmula e os seus limites, b′ = πD/4 no círculo e o uso acima de C50",
    "tabular": "os valores das tabelas, a interpolação em μfi, o uso da linha de duas faces em "
    "pilar-parede com mais faces expostas e o uso acima de C50",
    "avancado": "a adoção das leis da EN 1992-1-2 (conferidas só com programas públicos), a "
    "convecção, a emissividade, a umidade, o limite inferior da condutividade e γc = γs = 1 sem o "
    "fator 0,85. O modelo só foi comparado com três ensaios em forno, de pilares robustos",
}

_ROUNDING = 1e-9


def reaches(rating: Rating, required: float) -> bool:
    return rating.time is not None and rating.time >= required - _ROUNDING


def minutes(time: float) -> str:
    """Rounded down, so that a time that falls short never reads as the one required."""
    return f"{brief(math.floor(10 * time + 1e-6) / 10)} min"


def not_asked(fire: Fire) -> str:
    if fire.suggested_min is None:
        return "O incêndio não foi verificado."
    return Message(
        "O incêndio não foi verificado. Para verificá-lo, informe {@trrf_min}: sugerem-se {} "
        "min, mas {}.",
        fire.suggested_min,
        STATE_RULES,
    )


def _time(rating: Rating) -> str:
    if rating.method == "tabular" and not rating.time:
        return "TRF abaixo de 30 min"
    return f"TRF {'de ao menos' if rating.at_least else '='} {minutes(rating.time or 0.0)}"


def time_sentence(rating: Rating, required: int) -> str:
    time = _time(rating)
    verb = "cobre" if reaches(rating, required) else "não chega a"
    article = " o" if verb == "cobre" else "o"
    return f"{time}, pelo {METHOD_NAMES[rating.method]}, {verb}{article} TRRF de {required} min."


def outcome(rating: Rating, required: int) -> str:
    if rating.time is None:
        return Message("Sem resultado: {}.", rating.obstacle)
    return f"{_time(rating)}: {'passa' if reaches(rating, required) else 'não passa'}."


def remedy_sentence(changes: Sequence[str]) -> str:
    if not changes:
        return "Aumente a seção e o cobrimento, ou reduza a carga ou o comprimento."
    return Message(
        "Com a mesma armadura, passaria no incêndio com {}.", joined(" ou com ", changes)
    )


def exposure_text(fire: Fire) -> str:
    faces = fire.faces
    if len(faces.exposures) > 1:
        return f"{faces.number} face{'s' * (faces.number > 1)}, na pior posição"
    return str(faces.exposures[0])


def terms_sentence(fire: Fire) -> str:
    where = exposure_text(fire)
    sentence = f"TRRF informado: {fire.required_min} min. Exposição ao fogo: {where}."
    if fire.suggested_min:
        sentence += (
            f" Para a ocupação e a altura sugerem-se {fire.suggested_min} min, mas {STATE_RULES}."
        )
    return sentence


def unconfirmed(method: FireMethod) -> str:
    return (
        f"Incêndio, {METHOD_NAMES[method]}. Não confirmados no texto da NBR 15200, a conferir pelo "
        f"responsável: os números dos itens, ηfi = 0,70, {_UNCONFIRMED[method]}."
    )


def obstacles(ratings: Sequence[Rating]) -> str:
    barred = ((METHOD_NAMES[own.method], own.obstacle) for own in ratings if own.obstacle)
    return joined(" ", (Message("{}: {}.", name.capitalize(), why) for name, why in barred))


def unverified(fire: Fire, ratings: Sequence[Rating]) -> str:
    remedy: str = Message("Use {@metodo_incendio = auto}.")
    if fire.method in ("auto", "avancado"):
        remedy = "Mude o pilar ou verifique o incêndio à parte."
    return Message("{} {}", obstacles(ratings), remedy)


def idle_terms(fire: Fire) -> str:
    """What was given for a fire that is not checked; blank if nothing was."""
    given = {
        "faces_expostas": fire.faces != NO_FIRE.faces,
        "metodo_incendio": fire.method != NO_FIRE.method,
        "mu_fi": fire.load_level is not None,
        "lef_fi_m": fire.length_m is not None,
        "gama_z_fi": fire.gamma_z is not None,
    }
    if not any(given.values()):
        return ""
    idle = joined(", ", (FieldName(name) for name, filled in given.items() if filled))
    advice = Message("o incêndio não foi verificado, e ficou sem efeito: {}. Informe o TRRF.", idle)
    return describe("trrf_min", None, advice)


def beyond_the_formula(obstacle: str, time: float) -> str:
    return Message(
        "A fórmula do método analítico daria {}, mas deixa de valer porque {}. O salto entre "
        "os dois tempos vem desse limite da norma.",
        minutes(time),
        obstacle,
    )


def near_the_formulas_limit(limit: str, other: Rating) -> str:
    return Message(
        "O pilar está perto do limite da fórmula, {}. Além dele só vale o {}, que aqui dá {}.",
        limit,
        METHOD_NAMES[other.method],
        _time(other),
    )
