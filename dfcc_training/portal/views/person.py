"""A person's whole record on one page."""

from typing import Any

from django.http import HttpResponse
from django.shortcuts import render
from django.utils import timezone

from competency.certificates import permissions
from competency.certificates.cover import history_of
from competency.certificates.models import Certificate, Suspension
from competency.certificates.timeline import charts
from competency.extensions.models import Case
from competency.extensions.permissions import check_open
from competency.requirements.clearance import clearances
from competency.roster.eligibility import queries as roster
from core.staff.access import SignedInRequest, allow_signed_in
from core.staff.authority import refusal_of
from core.staff.models import Person, Posting
from core.staff.roles import Role
from core.staff.views.people import visible_person
from dfcc_training.portal.inquiry.permissions import INQUIRERS, own_staff
from quizzes.attempts.results import evidence


@allow_signed_in
def record(request: SignedInRequest, pk: int) -> HttpResponse:
    user, person = request.user, visible_person(request, pk)
    # Whoever may read the person may read all that follows.
    history = history_of(person)
    certificates = list(Certificate.objects.filter(person=person).with_state())
    for certificate in certificates:
        certificate.person = person
    signed = ("person", "signature", "reinstatement__signature")
    suspensions = (
        list(Suspension.objects.filter(person=person).select_related(*signed)) if history.stops else []
    )
    context = {
        "person": person,
        "own": person == user,
        "administers": user.holds(Role.ADMIN),
        "inquires": user.holds(*INQUIRERS) and own_staff(user).filter(pk=person.pk).exists(),
        "fitness": clearances([person], user).get(person.pk),
        "charts": charts(history, timezone.now()),
        "certificates": certificates,
        "entered_late": {each.pk for each in certificates if each.entered_late},
        "suspensions": suspensions,
        "cases": _cases(pk),
        "exams": evidence.exams_of(person),
        "duties": roster.coming_for(person, 5),
        "appointments": person.appointments.select_related("person", "place"),
        "postings": Posting.objects.filter(person=person).select_related("place"),
        "actions": _actions(user, person, certificates, suspensions),
    }
    return render(request, "portal/person.html", context)


def _cases(person: int) -> list[Case]:
    """Few people have any, and the listing's many joins are costly even to plan."""
    found = list(Case.objects.filter(person=person).values_list("pk", flat=True))
    return list(Case.objects.filter(pk__in=found).for_listing().order_by("-id")) if found else []


def _actions(
    user: Person, person: Person, certificates: list[Certificate], suspensions: list[Suspension]
) -> dict[str, Any]:
    """The buttons to offer, by the checks that the services make."""
    if not user.holds(Role.PRINCIPAL, Role.TI, Role.SAFETY):
        return {}
    live = (each for each in certificates if each.cadre == person.cadre and not hasattr(each, "voiding"))
    certificate = next(live, None)
    suspension = next((each for each in suspensions if not hasattr(each, "reinstatement")), None)
    return {
        "certify": not refusal_of(permissions.check_record_paper, user, person),
        "suspend": not refusal_of(permissions.check_suspend, user, person),
        "reinstate": suspension
        and not refusal_of(permissions.check_reinstate, user, suspension)
        and suspension,
        "extend": certificate and not refusal_of(check_open, user, certificate) and certificate,
    }
