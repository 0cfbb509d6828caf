"""What of the ledger a reader may see."""

import re
from datetime import date
from typing import Any

from django.db.models import Q, QuerySet

from competency.certificates.models import Certificate
from competency.oversight.models import Grading, GradingDecision, GradingVoiding
from core.audit.copies import label_of
from core.audit.models import Entry, Finding, Verification, fields_in
from core.dates import end_of, start_of
from core.staff.models import Person
from core.staff.roles import Role
from dfcc_training.portal.ledger import actions

# Safety officers are told of faults, so they read those. The entries are for auditors.
LEDGER_READERS = (Role.AUDITOR, Role.SAFETY)
# Secrets and their hashes, and documents that may hold exam keys or name people of other units.
_WITHHELD = re.compile("token|digest|secret|password|seed|key|content|paper")
# Marks and grades are not for auditors, nor are words that may quote them. A new column is withheld too.
_GRADINGS = {label_of(model) for model in (Grading, GradingDecision, GradingVoiding)}
_SHOWN_OF_A_GRADING = {
    "id",
    "person_id",
    "grading_id",
    "graded_on",
    "agreed",
    "signature_id",
    "entered_at",
    "at",
}


def _people_under(user: Person, *roles: Role) -> "QuerySet[Person, Any] | None":
    """None stands for the whole railway."""
    places = user.place_ids(*roles)
    return None if None in places else Person.objects.filter(place__within=places).values("pk")


def entries_for(user: Person) -> QuerySet[Entry]:
    """Those about the auditor's people; and of those about nobody, the ones that their people made."""
    entries, people = Entry.objects.order_by("-number"), _people_under(user, Role.AUDITOR)
    if people is None:
        return entries
    return entries.filter(Q(about_id__in=people) | Q(about_id=None, actor_id__in=people))


def findings_for(user: Person, verification: Verification) -> QuerySet[Finding]:
    findings, people = verification.findings.all(), _people_under(user, *LEDGER_READERS)
    if people is None:
        return findings
    # Someone deleted or left with no place would otherwise be in nobody's scope.
    placed = Person.objects.exclude(place=None).values("pk")
    return findings.filter(Q(about_id__in=people) | Q(about_id=None) | ~Q(about_id__in=placed))


def matching(
    entries: QuerySet[Entry],
    *,
    q: str = "",
    kind: str = "",
    since: date | None = None,
    until: date | None = None,
) -> QuerySet[Entry]:
    if q:
        entries = entries.filter(_search(q))
    if kind:
        entries = entries.filter(subject=kind)
    if since:
        entries = entries.filter(at__gte=start_of(since))
    return entries.filter(at__lt=end_of(until)) if until else entries


def _search(text: str) -> Q:
    """Never within an entry's data, where a search could spell out what is withheld."""
    certificates = Certificate.objects.filter(number__iexact=text).values("pk")
    found = (
        Q(about_id__in=Person.objects.search(text).values("pk"))
        | Q(actor_name__mentions=text)
        | Q(action__icontains=text)
        | Q(action__in=actions.worded_with(text))
        | Q(subject=Certificate._meta.label_lower, subject_id__in=certificates)
    )
    return found | Q(number=int(text)) if re.fullmatch("[0-9]{1,18}", text) else found


def shown_fields(entry: Entry) -> dict[str, Any]:
    fields = fields_in(entry.data).items()
    if entry.subject in _GRADINGS:
        return {name: value for name, value in fields if name in _SHOWN_OF_A_GRADING}
    return {name: value for name, value in fields if not _WITHHELD.search(name)}
