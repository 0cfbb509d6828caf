"""What a failure asks for. The numbers are our own choice: no rule gives them."""

from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass

from competency.oversight.rules import Remedy

# Practice and counselling come first, so that the second observation can show what they did.
DAYS_FOR: dict[str, int] = {Remedy.PRACTICE: 7, Remedy.COUNSELLING: 7, Remedy.OBSERVATION: 14}
MOST_RULES = 3


@dataclass(frozen=True)
class Fault:
    """An item that was not met, or a wrong answer."""

    rule_id: int | None
    safety_critical: bool


@dataclass(frozen=True)
class Step:
    remedy: Remedy
    rule_id: int | None = None


def weakest_rules(faults: Sequence[Fault]) -> list[int]:
    """Those with a safety-critical fault first, then those with the most."""
    counts = Counter(fault.rule_id for fault in faults if fault.rule_id)
    critical = {fault.rule_id for fault in faults if fault.safety_critical}
    return sorted(counts, key=lambda rule: (rule not in critical, -counts[rule], rule))[:MOST_RULES]


def after_exam(faults: Sequence[Fault]) -> list[Step]:
    steps = [Step(Remedy.PRACTICE, rule) for rule in weakest_rules(faults)] or [Step(Remedy.PRACTICE)]
    if any(fault.safety_critical for fault in faults):
        steps.append(Step(Remedy.COUNSELLING))
    return steps


def after_assessment(faults: Sequence[Fault]) -> list[Step]:
    return [*after_exam(faults), Step(Remedy.OBSERVATION)] if faults else []


def after_refresher() -> list[Step]:
    """A course's result names no rule. Its exam, if it had one here, has opened practice of its own."""
    return [Step(Remedy.PRACTICE), Step(Remedy.COUNSELLING)]
