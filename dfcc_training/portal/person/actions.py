"""What the reader may do about a person, by the checks that the services make."""

from collections.abc import Iterator
from typing import NamedTuple

from django.urls import reverse
from django.utils.translation import gettext as _

from competency.assurances.rules import CADRES as ASSURED_CADRES
from competency.certificates import permissions
from competency.extensions.permissions import check_open
from competency.oversight.assessments.permissions import ASSESSORS
from competency.oversight.plans.permissions import PLANNERS
from competency.roster.stations.permissions import keeps
from core.staff.authority import refusal_of
from core.staff.models import Person
from core.staff.roles import PlaceKind, Role
from dfcc_training.portal.inquiry.permissions import INQUIRERS, own_staff
from dfcc_training.portal.person.qualifications import needs_or_holds_one
from dfcc_training.portal.person.queries import Record
from dfcc_training.portal.person.registers import reads_grade


class Action(NamedTuple):
    label: str
    url: str
    icon: str = ""
    # Done so often that it stands outside the menu.
    daily: bool = False


def actions_for(reader: Person, record: Record) -> dict[str, Action]:
    """By a code, so that the next step can take its own."""
    person, found = record.person, {}
    if reader == person and record.certificate:
        found["code"] = Action(_("Show my QR code"), reverse("field_check:own_code"), "qr-code")
    if reader.holds(Role.PRINCIPAL, Role.TI, Role.SAFETY):
        found.update(_as_officer(reader, record))
    if (
        person.post
        and not person.has_left
        and person.place
        and person.place.kind == PlaceKind.STATION
        and keeps(reader, person.place)
    ):
        url = reverse("roster:enter_absence", query={"person": person.employee_id})
        found["leave"] = Action(_("Enter leave"), url, "calendar-plus", daily=True)
    if person.post:
        found["medicals"] = Action(
            _("Medical (PME)"), reverse("portal:medicals", args=[person.pk]), "stethoscope"
        )
    found.update(_of_registers(reader, record))
    if needs_or_holds_one(record):
        url = reverse("qualifications:person", args=[person.pk])
        found["qualifications"] = Action(_("Other qualifications"), url, "badge-check")
    if person.cadre in ASSURED_CADRES:
        url = reverse("assurances:person", args=[person.pk])
        found["assurances"] = Action(_("SWR assurances"), url, "book-open-text")
    if reader.holds(*INQUIRERS) and own_staff(reader).filter(pk=person.pk).exists():
        url = reverse("inquiry:index", query={"person": str(person)})
        found["inquire"] = Action(_("Run an inquiry"), url, "file-search")
    if record.clearance or record.certificates:
        found["print"] = Action(
            _("Print record"), reverse("portal:person_record", args=[person.pk]), "printer"
        )
    if reader.holds(Role.ADMIN):
        found.update(_as_administrator(reader, person))
    return found


def _as_officer(reader: Person, record: Record) -> Iterator[tuple[str, Action]]:
    person, certificate, suspension = record.person, record.certificate, record.suspension
    if certificate and not refusal_of(check_open, reader, certificate):
        url = reverse("extensions:open", args=[certificate.pk])
        yield "extend", Action(_("Open an extension case"), url, "calendar-plus")
    if not refusal_of(permissions.check_record_paper, reader, person):
        url = reverse("certificates:issue", query={"person": person.pk})
        yield "issue", Action(_("Issue a certificate"), url, "award")
        url = reverse("certificates:record_paper", args=[person.pk])
        yield "paper", Action(_("Record a paper certificate"), url, "file-text")
    if suspension and not refusal_of(permissions.check_reinstate, reader, suspension):
        url = reverse("certificates:reinstate", args=[suspension.pk])
        yield "restore", Action(_("Restore to duty"), url, "user-check")
    if not refusal_of(permissions.check_suspend, reader, person):
        url = reverse("certificates:suspend", args=[person.pk])
        yield "take_off", Action(_("Take off train duty"), url, "octagon-minus")


def _of_registers(reader: Person, record: Record) -> Iterator[tuple[str, Action]]:
    """By the roles already read, since this page is opened all day. Each service checks afresh."""
    person, lineage = record.person, record.person.place_lineage
    is_theirs = bool(person.post) and not person.has_left and reader != person
    if is_theirs and (reader.holds_over(lineage, *ASSESSORS) or reader.holds(Role.PRINCIPAL)):
        yield "assess", Action(_("Assess"), reverse("oversight:assess", args=[person.pk]), "eye")
    if person.post and reads_grade(reader, person):
        may_grade = is_theirs and reader.holds_over(lineage, Role.TI)
        if may_grade or record.registers.gradings:
            url = reverse("oversight:gradings_of", args=[person.pk])
            yield "grade", Action(_("Grading"), url, "gauge")
    if record.registers.actions or (is_theirs and reader.holds_over(lineage, *PLANNERS)):
        url = reverse("oversight:plan", args=[person.pk])
        yield "plan", Action(_("Development plan"), url, "list-todo")


def _as_administrator(reader: Person, person: Person) -> Iterator[tuple[str, Action]]:
    def url(name: str) -> str:
        return reverse(f"staff:{name}", args=[person.pk])

    yield "change", Action(_("Change details"), url("change_person"), "pencil")
    yield "transfer", Action(_("Transfer, promote or retire"), url("transfer"), "arrow-right-left")
    if reader != person:
        appoint = reverse("staff:appoint", query={"person": person.employee_id})
        yield "appoint", Action(_("Give a role"), appoint, "user-plus")
    yield "password", Action(_("Password code"), url("password_code"), "key-round")
    if reader != person and person.is_guarded:
        yield "reset", Action(_("Reset account"), url("ask_reset"), "rotate-ccw")
