from typing import Any

from django.db.models import Q
from django.dispatch import receiver
from django.utils.translation import gettext

from competency.certificates.notices import tell_signers
from competency.certificates.signals import ending_drafted, suspension_drafted
from competency.extensions.models import Case, Step
from competency.extensions.rules import Action
from competency.extensions.services import follow_register
from competency.refreshers.signals import course_failed
from competency.requirements.signals import cover_changed
from core.batches import batches
from core.staff.models import Actor, Person
from core.staff.signals import people_changed
from quizzes.attempts.models import Result
from quizzes.attempts.signals import passes_changed


@receiver([cover_changed, course_failed])
def follow_cover(person_ids: list[int], actor: Actor, **_: Any) -> None:
    follow_register(person_ids=person_ids, actor=actor)


@receiver(ending_drafted)
def name_cases_to_close(certificate_ids: list[int], **_: Any) -> list[str]:
    plain = gettext("This closes extension case %(number)s of %(person)s.")
    endorsed = gettext("This closes extension case %(number)s of %(person)s, already endorsed by %(names)s.")
    warnings = []
    for case in Case.objects.open().filter(certificate__in=certificate_ids).for_listing():
        names = ", ".join(step.actor.name for step in case.endorsements)
        warnings.append(
            (endorsed if names else plain) % {"number": case.pk, "person": case.person, "names": names}
        )
    return warnings


@receiver(suspension_drafted)
def name_cases_to_hold(person: Person, **_: Any) -> list[str]:
    message = gettext("Nobody can sign extension case %(number)s until they are restored to duty.")
    return [message % {"number": case.pk} for case in Case.objects.open().filter(person=person)]


@receiver(people_changed)
def follow_grade_and_posting(people: list[Person], changed: set[str] | None, actor: Actor, **_: Any) -> None:
    # A new post or leaving date arrives as a change of cover.
    if changed and changed & {"grade", "place"}:
        for batch in batches([person.pk for person in people]):
            follow_register(person_ids=batch, actor=actor)


@receiver(passes_changed)
def follow_passes(results: list[Result], **_: Any) -> None:
    cases = Case.objects.filter(person__among={result.attempt.person_id for result in results})
    with_cases = set(cases.values_list("person", flat=True))
    for result in results:
        if result.attempt.person_id in with_cases:
            tell_case_signers(result)


def tell_case_signers(result: Result, **_: Any) -> None:
    exam = result.attempt
    relied = Q(exam=exam)
    if result.passed:
        # A fail cannot be attached, but it was on the page of whoever went on to decide against.
        relied |= Q(action__in=[Action.FAIL, Action.REFUSE], at__gte=exam.finished_at)
    steps = Step.objects.filter(relied, case__person=exam.person_id)
    for case in Case.objects.filter(pk__in=steps.values("case")).for_listing():
        signers = [step.actor for step in case.steps.all() if step.signature]
        tell_signers(result, signers, link=case.get_absolute_url(), gave_cover=case.extension is not None)
