"""What a medical or its void would bring about, found by making the change and taking it back."""

from collections.abc import Callable, Iterator
from datetime import datetime

from django.utils import timezone
from django.utils.translation import gettext as _

from competency.medicals import rules
from competency.medicals.models import Medical
from competency.requirements.clearance import own_station
from competency.requirements.rules import FOR_EVER, Work
from competency.requirements.service_record import service_record_of
from core.audit import ledger
from core.dates import show_day, today
from core.staff.effects import effects_of
from core.staff.models import Person, Policy


def on_duties(change: Callable[[], object], person: Person, *, urgent: bool = False) -> list[str]:
    with ledger.writing(urgent=urgent):
        return effects_of(change, person)


def stopped_from(person: Person, since: datetime) -> datetime:
    """When their medicals next stop them."""
    work = Work(person.cadre or "", since, FOR_EVER, own_station(person))
    gaps = service_record_of(person.pk).gaps(work) if person.cadre and not person.has_left else []
    return next((gap.starts_at for gap in gaps if gap.reason in rules.Lacking), FOR_EVER)


def clears_again(change: Callable[[], object], person: Person) -> bool:
    """Makes the change, and says whether it frees time for which their medicals stopped them."""
    now = timezone.now()
    before = stopped_from(person, now)
    change()
    return stopped_from(person, now) > before


def of_recording(medical: Medical) -> Iterator[str]:
    person = medical.person
    needed = rules.class_needed(person.cadre or "", Policy.current().medical_classes)
    newer = Medical.objects.not_voided().filter(person=person, examined_on__gt=medical.examined_on)
    if newer.exists():
        yield _("A newer medical governs, so this one answers only for the days before it.")
    elif not medical.fit:
        yield _("%(person)s is stopped from train duty at once, until a fit medical is recorded.") % {
            "person": person
        }
    elif not rules.is_enough(medical.medical_class, needed):
        message = _("This post needs class %(needed)s. Fit only in a lower class stops train duty at once.")
        yield message % {"needed": needed}
    elif medical.next_due and medical.next_due < today():
        yield _("The next medical has been overdue since %(day)s.") % {"day": show_day(medical.next_due)}
