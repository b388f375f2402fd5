"""The check that a column lasts the required time in the standard fire (NBR 15200)."""

import functools
import math
from collections.abc import Sequence
from typing import TYPE_CHECKING

from columnlib.core.errors import InputError
from columnlib.core.messages import Message, joined
from columnlib.core.numbers import brief
from columnlib.core.reasoning import Block, Worksheet
from columnlib.core.verdict import Finding
from columnlib.design.column.checks.check import Check, Topic
from columnlib.design.column.checks.fire import doubts, words
from columnlib.design.column.checks.fire.advanced import NOT_CONVERGED, NOT_MESHED, Advanced
from columnlib.design.column.checks.fire.method import Rating, RatingMethod
from columnlib.design.column.checks.fire.remedy import remedies
from columnlib.design.column.checks.fire.simple import Analytical, Tabular
from columnlib.design.column.checks.fire.situation import LEVELS, Situation
from columnlib.design.column.loaded_column import LoadedColumn
from columnlib.design.reinforcement.layout import Reinforcement

if TYPE_CHECKING:
    from columnlib.design.column.checks.fire.memoria import FireChapters

FIRE = Topic("incendio", "Incêndio", "NBR 15200")

_METHODS: tuple[type[RatingMethod], ...] = (Analytical, Tabular, Advanced)
_LENGTH_ROUNDING = 0.005
_LEAST_SHARE = 0.15  # 0.7 ψ2 ÷ 1.4, for a dwelling's live load and no weight at all
_NEAR_LIMIT, _JUST_BEYOND = 0.9, 1.25  # of a limit of the formula
_ROUNDING = 1e-9
_STEEL_STEP = 1.25
_STEEL_TOLERANCE = 2e-3


class FireCheck(Check):
    """The check that a column lasts the required time in fire (TRRF).

    One method that applies and passes is enough. They are tried from the simplest up.
    """

    topics = (FIRE,)
    slow = True

    def __init__(self, loaded: LoadedColumn) -> None:
        super().__init__(loaded)
        self.fire = loaded.setup.options.fire
        self.required = self.fire.required_min or 0
        self._segmented = bool(loaded.setup.column.segments)
        self.needs_steel = bool(self.required)
        self._passes: dict[float, bool] = {}
        self._ratings: dict[float, list[Rating]] = {}
        self._remedies: dict[Reinforcement, str] = {}
        if self.required:
            self.fire.faces.require_fit(loaded.setup.column.section)
            self._require_credible_length()
            self._require_credible_shares()

    def _require_credible_length(self) -> None:
        """Cold floors can at best fix both ends, and they do nothing for a cantilever."""
        least, whole = max(
            (own.restrained_length, own.restrained_length == own.buckling_length)
            for own in (plane.supports for plane in self.loaded.setup.planes)
        )
        if self.fire.length_m is not None and self.fire.length_m < least - _LENGTH_ROUNDING:
            bound = "o comprimento equivalente do balanço" if whole else "0,5 le"
            advice = f"é menor que {bound}, de {brief(least, 4)} m. Aumente-o ou apague-o."
            raise InputError("lef_fi_m", self.fire.length_m, advice)

    def _require_credible_shares(self) -> None:
        for loads in self.loaded.combinations:
            if 0 < loads.fire_share < _LEAST_SHARE:
                advice = (
                    f"nenhuma combinação de incêndio dá menos que {brief(_LEAST_SHARE)}. Use 0,7, "
                    "ou 0 para tirar do incêndio esta combinação."
                )
                raise InputError("eta_fi", loads.fire_share, advice)

    @functools.cached_property
    def situation(self) -> Situation:
        return Situation(self.loaded)

    @functools.cached_property
    def methods(self) -> dict[RatingMethod, str]:
        """Those asked for, each with why it is barred."""
        asked = [kind for kind in _METHODS if self.fire.method in ("auto", kind.name)]
        return {method: method.barred() for method in (kind(self.situation) for kind in asked)}

    def missing(self) -> str:
        if not self.required:
            return ""
        if self._segmented:
            return words.SEGMENTS
        if not self.situation.combinations:
            return words.NO_COMBINATION
        if all(self.methods.values()):
            barred = [Rating(method.name, None, why) for method, why in self.methods.items()]
            return words.unverified(self.fire, barred)
        return ""

    def passes(self, steel_mm2: float) -> bool:
        if steel_mm2 not in self._passes:
            usable = (method for method, barred in self.methods.items() if not barred)
            self._passes[steel_mm2] = any(method.passes(steel_mm2) for method in usable)
        return self._passes[steel_mm2]

    def fails(self, reinforcement: Reinforcement) -> bool:
        """Also bars that no method covers, so that a search goes on to some that one does."""
        if not self.required or self.missing():
            return False
        return not self.passes(reinforcement.steel_mm2)

    def weakest_combination(self) -> int | None:
        """The latest that the advanced method has seen fail."""
        failures = [case for m in self.methods if isinstance(m, Advanced) for case in m.failures]
        return failures[-1].combination if failures else None

    def ratings(self, steel_mm2: float) -> list[Rating]:
        """Up to the first that passes."""
        if steel_mm2 not in self._ratings:
            found = []
            for method, barred in self.methods.items():
                found.append(
                    Rating(method.name, None, barred) if barred else method.rate(steel_mm2)
                )
                if words.reaches(found[-1], self.required):
                    break
            self._ratings[steel_mm2] = found
        return self._ratings[steel_mm2]

    def adopted(self, steel_mm2: float) -> Rating | None:
        """The longest time found; None if the check was not made."""
        if not self.required or self.missing():
            return None
        ratings = self.ratings(steel_mm2)
        if ratings[-1].obstacle in (NOT_CONVERGED, NOT_MESHED):
            return None  # the method that might have passed gave no answer
        rated = [rating for rating in ratings if rating.time is not None]
        return max(rated, key=lambda rating: rating.time or 0.0, default=None)

    def findings(self, reinforcement: Reinforcement) -> list[Finding]:
        if not self.required:
            finding = FIRE.found("nao_solicitada", words.not_asked(self.fire))
            return [finding._replace(doubts=tuple(doubts.idle_doubts(self.fire)))]
        if missing := self.missing():
            return [FIRE.found("nao_verificada", missing)]
        finding = self._timed(reinforcement)
        return [finding._replace(doubts=(*doubts.given_doubts(self.situation), *finding.doubts))]

    def _timed(self, reinforcement: Reinforcement) -> Finding:
        steel = reinforcement.steel_mm2
        best = self.adopted(steel)
        if best is None:
            return FIRE.found("nao_verificada", words.unverified(self.fire, self.ratings(steel)))
        usage = self.required / best.time if best.time else None
        sentence = words.time_sentence(best, self.required)
        sentence = Message("{} {}", sentence, self._across_the_limit(best, steel)).rstrip()
        if not words.reaches(best, self.required):
            more = words.obstacles(self.ratings(steel)[-1:]), self._remedy(reinforcement)
            return FIRE.found("nao_atende", joined(" ", filter(None, (sentence, *more))), usage)
        finding = FIRE.found("atende", sentence, usage and min(usage, 1.0))
        given = self.fire.load_level
        if given is None or best.load_level is None or self._bears(steel, given):
            return finding
        if not self._bears(steel, 2 * given):
            return FIRE.found("nao_verificada", words.FAR_UNDERSTATED)
        share = min(loads.fire_share for loads in self.situation.combinations)
        usual = self._bears(steel, given * share / doubts.USUAL_LEAST_SHARE)
        return finding._replace(doubts=(doubts.load_level_doubt(given, within_usual_shares=usual),))

    def _bears(self, steel_mm2: float, load_level: float) -> bool:
        level = math.ceil(load_level * LEVELS - _ROUNDING)
        return level > 0 and self.situation.bears(steel_mm2, level)

    def _across_the_limit(self, best: Rating, steel_mm2: float) -> str:
        """The time jumps where the formula stops: close to there, the other side's is told too."""
        if self.fire.method != "auto":
            return ""
        formula, _, advanced = self.methods
        assert isinstance(formula, Analytical) and isinstance(advanced, Advanced)
        used, limit = formula.nearest_limit() or (math.inf, "")
        if best.method == formula.name and used >= _NEAR_LIMIT and not self.methods[advanced]:
            short = advanced.shortfall(steel_mm2)
            return words.near_the_formulas_limit(limit, short) if short else ""
        if (
            self.methods[formula]
            and used <= _JUST_BEYOND
            and not words.reaches(best, self.required)
        ):
            other = formula.rate(steel_mm2)
            if other.time and words.reaches(other, self.required):
                return words.beyond_the_formula(self.methods[formula], other.time)
        return ""

    def _remedy(self, reinforcement: Reinforcement) -> str:
        def lasts(loaded: LoadedColumn) -> bool:
            other = FireCheck(loaded)
            return not other.missing() and other.passes(reinforcement.steel_mm2)

        if reinforcement not in self._remedies:
            changes = remedies(self.loaded, reinforcement, lasts)
            self._remedies[reinforcement] = words.remedy_sentence(changes)
        return self._remedies[reinforcement]

    def _least_hopeful(self, low: float) -> float | None:
        """Above an area that fails."""
        largest = self.loaded.all_planes.largest_mm2
        usable = [method for method, barred in self.methods.items() if not barred]

        def is_hopeful(steel_mm2: float) -> bool:
            return any(method.is_hopeful(steel_mm2) for method in usable)

        while not is_hopeful(high := min(max(low, 1.0) * _STEEL_STEP, largest)):
            if high >= largest:
                return None
            low = high
        while high - low > _STEEL_TOLERANCE * high:
            middle = (low + high) / 2
            low, high = (low, middle) if is_hopeful(middle) else (middle, high)
        return float(math.ceil(high)) if math.ceil(high) <= largest else high

    def steel_from(self, steel_mm2: float) -> float | None:
        """Sized for the loadings that have failed, then tried under them all, until none fails."""
        while self.fails(Reinforcement(steel_mm2)):
            raised = self._least_hopeful(steel_mm2)
            if raised is None or raised <= steel_mm2:
                return None
            steel_mm2 = raised
        return steel_mm2

    def memoria(self, steel_mm2: float | None) -> "FireChapters":
        """With no steel to judge, it has only the section and its faces to show."""
        from columnlib.design.column.checks.fire.memoria import FireChapters  # few clicks need it

        tried = self.required and self.situation.combinations and not self._segmented
        if steel_mm2 is None or not tried:
            return FireChapters(self.situation, steel_mm2 or 0.0, {}, None)
        ratings = dict(zip(self.methods, self.ratings(steel_mm2), strict=False))
        return FireChapters(self.situation, steel_mm2, ratings, self.adopted(steel_mm2))

    def write(self, sheet: Worksheet, reinforcement: Reinforcement) -> None:
        if self.required:
            self.memoria(reinforcement.steel_mm2).write(sheet)

    def digest(self, reinforcement: Reinforcement) -> Sequence[Block]:
        return self.memoria(reinforcement.steel_mm2).digest() if self.required else ()

    def warnings(self) -> list[str]:
        if not self.required:
            return list(filter(None, [words.idle_terms(self.fire)]))
        found = []
        if not self.missing():
            for method, barred in self.methods.items():
                found += [] if barred else method.warnings()
        return found
