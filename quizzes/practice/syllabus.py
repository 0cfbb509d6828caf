"""The questions and scenarios that a person may practise today, by name."""

from datetime import date

from core.dates import day_of, today
from core.staff.models import Person
from quizzes.bank.models import QuestionVersion
from quizzes.practice.rules import Item
from quizzes.rulebook.models import RuleVersion
from quizzes.scenarios import registry


def name_of(question_id: int | None, scenario: str) -> str:
    return f"scenario:{scenario}" if scenario else f"question:{question_id}"


def syllabus_of(person: Person) -> dict[str, Item]:
    day = today()
    in_force = RuleVersion.objects.in_force_on(day).filter(slip__isnull=False).select_related("slip")
    slip_days = {version.pk: _slip_day(version) for version in in_force}
    drawable = QuestionVersion.objects.drawable_on(day, for_exam=False).order_by("pk")
    rows = drawable.values_list(
        "pk", "question", "cadres", "clause__version__rule", "clause__version", "safety_critical"
    )
    questions = [
        Item(name_of(question, ""), pk, "", rule, text, slip_days.get(text), critical)
        for pk, question, cadres, rule, text, critical in rows
        if not (person.cadre and cadres) or person.cadre in cadres
    ]
    scenarios = [
        Item(
            name_of(None, each.scenario.code),
            scenario=each.scenario.code,
            rule_id=each.version.rule_id,
            rule_version_id=each.version.pk,
            slip_day=slip_days.get(each.version.pk),
            safety_critical=each.scenario.safety_critical,
        )
        for each in registry.drawable_on(day, for_exam=False)
        if each.scenario.is_for(person.cadre)
    ]
    return {item.name: item for item in questions + scenarios}


def _slip_day(version: RuleVersion) -> date:
    """A slip is news from when it took effect or was put to staff, whichever was later."""
    circulated_at = version.slip.circulated_at if version.slip else None
    return max(version.earliest_day, day_of(circulated_at) if circulated_at else date.min)
