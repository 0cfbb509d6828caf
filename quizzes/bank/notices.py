"""What instructors and principals are told when an upgrade changes questions that they had approved."""

from collections.abc import Sequence
from dataclasses import asdict

from django.urls import reverse
from django.utils.translation import gettext_lazy as _

from core.audit.hashing import canonical, digest_of
from core.dates import today
from core.notices.kinds import Kind
from core.notices.models import Notice
from core.notices.services import tell
from core.staff.models import Appointment, Person
from quizzes.bank.content import Content
from quizzes.bank.models import APPROVERS, QuestionVersion


def _once_none_stands_in(notices: Sequence[Notice]) -> Sequence[Notice]:
    shipped = QuestionVersion.objects.live_on(today()).exclude(question__key="")
    return [] if shipped.exclude(question__stand_in=None) else notices


REWORDED = Kind(
    "question.reworded",
    _(
        "An upgrade reworded approved questions: %(count)s. "
        "Exams use the old wording until you approve the new."
    ),
    for_officers=True,
    ends_when=_once_none_stands_in,
)
ANSWER_CHANGED = Kind(
    "question.answer_changed",
    _(
        "An upgrade changed the answer to an approved question on %(rule)s. "
        "Check the question, and regrade if its old key was wrong."
    ),
    urgent=True,
    for_officers=True,
)


def tell_of_rewording(versions: list[QuestionVersion]) -> None:
    live = QuestionVersion.objects.live_on(today()).filter(pk__in=[each.pk for each in versions])
    if count := live.exclude(question__stand_in=None).count():
        tell(REWORDED, _approvers(), event=versions[0].pk, link=reverse("bank:rules"), count=count)


def tell_of_changed_answers(changes: list[tuple[QuestionVersion, Content]]) -> None:
    """Each approved version, with what the release has in its place."""
    for version, shipped in changes:
        event = f"{version.question_id}/{digest_of(canonical(asdict(shipped)))[:16]}"
        link = f"{version.get_absolute_url()}?version={version.number}"
        tell(ANSWER_CHANGED, _approvers(), event=event, link=link, rule=version.reference)


def _approvers() -> list[Person]:
    held = Appointment.objects.in_force().filter(role__in=APPROVERS)
    return list(Person.objects.filter(pk__in=held.values("person")))
