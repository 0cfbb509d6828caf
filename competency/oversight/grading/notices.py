"""A notice may be mailed, or read over a shoulder, so none holds a mark, a grade or a reason."""

from collections.abc import Sequence

from django.urls import reverse
from django.utils.translation import gettext_lazy as _

from competency.oversight.grading import queries
from competency.oversight.grading.permissions import COUNTERSIGNERS
from competency.oversight.models import Grading
from core.notices.kinds import Kind
from core.notices.models import Notice
from core.notices.services import compose, deliver, tell
from core.staff.authority import Officers, holders
from core.staff.models import Person
from core.staff.roles import Role


def _none_waits(notices: Sequence[Notice]) -> list[Notice]:
    """One notice stands for all of a sheet that its reader can countersign."""
    waiting = Grading.objects.waiting().filter(signature__among={each.record_id for each in notices})
    officers = Officers()
    asked = {
        (officer.pk, grading.signature_id)
        for grading in waiting.select_related("person__place__parent__parent__parent")
        for officer in officers.over(grading.person.place, *COUNTERSIGNERS)
        if officer != grading.person
    }
    return [each for each in notices if (each.recipient_id, each.record_id) not in asked]


def _is_graded_again_or_gone(notices: Sequence[Notice]) -> list[Notice]:
    returned = queries.to_grade_again().filter(pk__among={each.record_id for each in notices})
    officers = Officers()
    asked = {
        (ti.pk, grading.pk)
        for grading in returned.select_related("person__place__parent__parent__parent")
        for ti in officers.over(grading.person.place, Role.TI)
    }
    return [each for each in notices if (each.recipient_id, each.record_id) not in asked]


def _is_voided(notices: Sequence[Notice]) -> list[Notice]:
    found = Grading.objects.filter(pk__among={each.record_id for each in notices})
    voided = set(found.exclude(voiding=None).values_list("pk", flat=True))
    return [each for each in notices if each.record_id in voided]


TO_COUNTERSIGN = Kind(
    "grading.to_countersign",
    _("Gradings of %(day)s by %(grader)s wait for your countersignature."),
    for_officers=True,
    ends_when=_none_waits,
)
SENT_BACK = Kind(
    "grading.sent_back",
    _("The grading of %(person)s was sent back. Read why, and grade again."),
    ends_when=_is_graded_again_or_gone,
)
GRADED = Kind("grading.countersigned", _("Your grading of %(day)s is on record."), ends_when=_is_voided)
VOIDED = Kind("grading.voided", _("The grading of %(person)s, dated %(day)s, was voided."))


def _link(grading: Grading) -> str:
    return reverse("oversight:gradings_of", args=[grading.person_id])


def ask_to_countersign(gradings: Sequence[Grading]) -> None:
    officers, link = Officers(), reverse("oversight:countersign_gradings")
    sheets = {
        (officer, grading.signature, grading.graded_on)
        for grading in gradings
        for officer in officers.over(grading.person.place, *COUNTERSIGNERS)
        if officer.pk not in (grading.person_id, grading.signature.person_id)
    }
    deliver(
        notice
        for officer, signature, day in sheets
        for notice in compose(
            TO_COUNTERSIGN, [officer], event=signature.pk, link=link, day=day, grader=signature.name
        )
    )


def ask_to_grade_again(gradings: Sequence[Grading]) -> None:
    officers = Officers()
    for grading in gradings:
        tis = set(officers.over(grading.person.place, Role.TI)) - {grading.person}
        tell(SENT_BACK, tis, event=grading.pk, link=_link(grading), person=grading.person)


def tell_graded(gradings: Sequence[Grading]) -> None:
    deliver(
        notice
        for each in gradings
        for notice in compose(GRADED, [each.person], event=each.pk, link=_link(each), day=each.graded_on)
    )


def tell_voided(grading: Grading, actor: Person) -> None:
    """The person is told only of one that had counted."""
    told = set(holders(Role.TI, over=grading.person.place))
    if hasattr(grading, "decision"):
        told.add(grading.person)
    tell(
        VOIDED,
        told - {actor},
        event=grading.pk,
        link=_link(grading),
        person=grading.person,
        day=grading.graded_on,
    )
