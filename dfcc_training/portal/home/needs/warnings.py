"""Staff who lack something for which their unit only warns. What they sign on arriving needs no officer."""

from collections.abc import Iterator

from django.db.models import Exists, OuterRef, Q, Subquery
from django.db.models.functions import Coalesce
from django.db.models.lookups import IsNull
from django.utils.translation import gettext as _

from competency.assurances.models import Assurance
from competency.medicals.models import Medical
from competency.qualifications.models import Qualification
from competency.requirements.clearance import clearances
from competency.requirements.rules import Weight
from core.dates import today
from core.staff.models import Person
from dfcc_training.portal.home.needs.need import Action, Need, Rank, Urgency
from dfcc_training.portal.home.needs.validity import OVERSEERS
from dfcc_training.portal.home.reader import Reader


def warned(reader: Reader) -> Iterator[Need]:
    user = reader.user
    if not user.holds(*OVERSEERS):
        return
    staff = Person.objects.in_service().operating().filter(place__within=user.place_ids(*OVERSEERS))
    medicals = Medical.objects.not_voided().filter(person=OuterRef("pk")).values("next_due")
    dated = staff.alias(due_on=Coalesce(Subquery(medicals[:1]), "medical_due_on"))
    doubtful = dated.filter(Q(due_on__lt=today()) | _assured_only_elsewhere() | _qualification_ended())
    if not (people := list(doubtful.select_related("place"))):
        return
    for pk, clearance in clearances(people, user).items():
        for line in clearance.warnings:
            if line.reason and line.gap and line.gap.weight != Weight.ON_ARRIVAL:
                yield Need(
                    rank=Rank(Urgency.NOT_CLEARED),
                    tone="warn",
                    headline=line.reason.label,
                    detail=line.why,
                    action=Action(_("See the record"), line.address),
                    person_id=pk,
                )


def _assured_only_elsewhere() -> Q:
    theirs = Assurance.objects.not_voided().filter(person=OuterRef("pk"))
    # Looked up for each person. Asked with `Exists`, PostgreSQL reads every assurance ever signed.
    here = Subquery(theirs.filter(station=OuterRef("place")).order_by().values("pk")[:1])
    return Q(IsNull(here, True), Exists(theirs))


def _qualification_ended() -> Q:
    held = Qualification.objects.not_voided()
    valid = held.filter(person=OuterRef("person"), kind=OuterRef("kind"), last_day__gte=today())
    return Q(Exists(held.filter(~Exists(valid), person=OuterRef("pk"))))
