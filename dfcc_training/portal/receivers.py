"""What a change to someone's service does to duties, courses, cases and exams, for its review page."""

from collections import defaultdict
from collections.abc import Iterator
from typing import Any

from django.apps import apps
from django.dispatch import receiver
from django.utils.translation import gettext as _

from competency.extensions.inbox import SIGNERS
from competency.extensions.models import Case
from competency.refreshers.models import Booking
from competency.roster.models import Duty
from core.audit.models import Entry
from core.staff.models import Appointment, Person
from core.staff.signals import change_rehearsed
from dfcc_training.portal.ledger.actions import in_words
from quizzes.attempts.models import EXAMINERS, Sitting

_MOST_NAMED = 10


@receiver(change_rehearsed)
def name_effects(
    before: Person, after: Person, given_up: list[Appointment], entries: list[Entry], **_signal: Any
) -> list[str]:
    return [*_of_post(before, after), *_of_records(after, entries), *_of_work_in_hand(after, given_up)]


def _of_post(before: Person, after: Person) -> Iterator[str]:
    if after.cadre and after.cadre != before.cadre:
        yield _("Duty in the new post needs a certificate as %(cadre)s.") % {"cadre": after.cadre.label}
    if before.place and before.place != after.place:
        staying = Duty.objects.on_roster().not_ended().filter(person=after, station=before.place)
        if duties := list(staying):
            yield _listed(_("Still on the roster of %(place)s") % {"place": before.place}, duties)
        if Case.objects.open().filter(person=after).exists():
            yield _("Their open extension case goes to the officers over the new place.")


def _of_records(person: Person, entries: list[Entry]) -> Iterator[str]:
    named = defaultdict(list)
    for entry in entries:
        model = apps.get_model(entry.subject)
        if model in (Duty, Booking, Case):
            record = model.objects.get(pk=entry.subject_id)
            name = _name(record)
            named[entry.action].append(name if record.person == person else f"{record.person} {name}")
    return (_listed(str(in_words(action)), names) for action, names in named.items())


def _name(record: Duty | Booking | Case) -> str:
    if isinstance(record, Booking):
        return record.course.dates
    return record.certificate.number if isinstance(record, Case) else str(record)


def _of_work_in_hand(person: Person, given_up: list[Appointment]) -> Iterator[str]:
    if places := [held.place_id for held in given_up if held.role in SIGNERS]:
        cases = Case.objects.open().filter(person__place__within=places).select_related("person")
        if people := [case.person for case in cases]:
            yield _listed(_("Extension cases still open there"), people)
    if any(held.role in EXAMINERS for held in given_up):
        sittings = Sitting.objects.open().filter(examiner=person).select_related("quiz")
        if exams := [sitting.quiz for sitting in sittings]:
            yield _listed(_("Exams that they have open"), exams)


def _listed(heading: str, records: list[Any]) -> str:
    more = ", …" if len(records) > _MOST_NAMED else ""
    return f"{heading} ({len(records)}): {', '.join(map(str, records[:_MOST_NAMED]))}{more}"
