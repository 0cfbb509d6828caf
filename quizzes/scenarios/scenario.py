"""What a scenario is, and what comes of it."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass
from random import Random
from typing import Any

from django.urls import reverse
from django.utils import translation
from django_stubs_ext import StrOrPromise

from core.text import in_language
from quizzes.scenarios.diagrams.drawing import Diagram

WRONG_OPTIONS = 3
SEED_BITS = 64
TRIES_FOR_A_NEW_CASE = 20


@dataclass(frozen=True)
class Setting:
    """A situation in the active language. `mistakes` may repeat, and may hold the right answer."""

    facts: Mapping[str, Any]
    clause: str
    situation: Sequence[StrOrPromise]
    right: StrOrPromise
    mistakes: Sequence[StrOrPromise]
    explanation: Sequence[StrOrPromise]
    diagram: Diagram | None = None


@dataclass(frozen=True)
class Both:
    text: str
    text_hi: str

    def __str__(self) -> str:
        return in_language(self.text, self.text_hi)


@dataclass(frozen=True)
class Problem:
    """A situation in both languages, ready for a paper."""

    facts: Mapping[str, Any]
    clause: str
    situation: Both
    right: Both
    wrong: tuple[Both, ...]
    explanation: Both
    diagram: Diagram | None = None


@dataclass(frozen=True)
class Scenario:
    code: str
    title: StrOrPromise
    rule: str
    # The slip whose text it was written for. None is the book's own text.
    slip: int | None
    # Empty for every cadre.
    cadres: tuple[str, ...]
    safety_critical: bool
    set_up: Callable[[Random], Setting]

    def get_absolute_url(self) -> str:
        return reverse("scenarios:samples", args=[self.code])

    def is_for(self, cadre: str | None) -> bool:
        return not (cadre and self.cadres) or cadre in self.cadres

    def pose(self, seed: int) -> Problem:
        """The same seed always gives the same problem."""
        setting, english = self._worded(seed, "en")
        hindi = self._worded(seed, "hi")[1]
        situation, explanation, right, *mistakes = map(Both, english, hindi)
        others = [each for each in dict.fromkeys(mistakes) if each != right]
        wrong = Random(f"options {seed}").sample(others, min(WRONG_OPTIONS, len(others)))
        return Problem(
            setting.facts, setting.clause, situation, right, tuple(wrong), explanation, setting.diagram
        )

    def samples(self, count: int, chance: Random) -> list[Problem]:
        """No two are the same case, unless the scenario runs short of cases."""
        problems: list[Problem] = []
        for _ in range(count):
            for _ in range(TRIES_FOR_A_NEW_CASE):
                problem = self.pose(chance.getrandbits(SEED_BITS))
                if all(problem.facts != earlier.facts for earlier in problems):
                    break
            problems.append(problem)
        return problems

    def _worded(self, seed: int, language: str) -> tuple[Setting, list[str]]:
        with translation.override(language):
            setting = self.set_up(Random(seed))
            passages = (" ".join(map(str, each)) for each in (setting.situation, setting.explanation))
            return setting, [*passages, str(setting.right), *map(str, setting.mistakes)]
