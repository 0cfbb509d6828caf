"""The checks on one examination, whether it is typed or comes from a file."""

from collections.abc import Sequence
from datetime import date

from django.utils.translation import gettext as _

from competency.medicals import rules
from competency.medicals.models import Medical
from competency.medicals.rules import MedicalClass, Periods
from core.dates import months_on, show_day, today
from core.errors import Refusal
from core.staff.models import Person, Policy

# Outside these ages, a year was mistyped.
YOUNGEST, OLDEST = 15, 75


def medical_from(
    *,
    person: Person,
    examined_on: date,
    fit: bool,
    medical_class: str = "",
    next_due: date | None = None,
    born_on: date | None = None,
    spectacles: bool = False,
    scan: str = "",
    earlier: Sequence[Medical] | None = None,
    policy: Policy | None = None,
) -> Medical:
    """Unsaved and unsigned. A `Refusal` names the argument at fault. An unfit result keeps no due date.

    `earlier` are the person's other medicals that are not voided. Give it and `policy`, and nothing is read.
    """
    policy = policy or Policy.current()
    if earlier is None:
        earlier = list(Medical.objects.not_voided().filter(person=person))
    _check_day(examined_on, fit, earlier)
    if medical_class and medical_class not in MedicalClass.values:
        message = _("The class must be one of: %(classes)s.") % {"classes": ", ".join(MedicalClass.values)}
        raise Refusal("unknown_class", message, field="medical_class")
    if born_on and not months_on(born_on, 12 * YOUNGEST) <= examined_on <= months_on(born_on, 12 * OLDEST):
        message = _("Someone born on %(day)s was not of working age at this examination. Check the year.")
        raise Refusal("wrong_birth", message % {"day": show_day(born_on)}, field="born_on")
    born_on = born_on or birth_in(earlier)
    return Medical(
        person=person,
        examined_on=examined_on,
        fit=fit,
        medical_class=medical_class or rules.class_needed(person.cadre or "", policy.medical_classes),
        spectacles=spectacles,
        next_due=_due(examined_on, next_due, born_on, policy) if fit else None,
        born_on=born_on,
        scan=scan,
    )


def birth_in(medicals: Sequence[Medical]) -> date | None:
    """The date of birth that was entered last."""
    given = sorted((each for each in medicals if each.born_on), key=lambda each: each.entered_at)
    return given[-1].born_on if given else None


def periods_of(policy: Policy) -> Periods:
    return Periods(*(getattr(policy, f"medical_{name}") for name in Periods._fields))


def doubt_about(medical: Medical, policy: Policy) -> str:
    """A question if the due date lies beyond the longest period, or else nothing."""
    longest = months_on(medical.examined_on, 12 * policy.medical_first_years + 1)
    if medical.next_due is None or medical.next_due <= longest:
        return ""
    message = _("%(day)s is later than any period between medicals allows. Is the year right?")
    return message % {"day": show_day(medical.next_due)}


def _check_day(examined_on: date, fit: bool, earlier: Sequence[Medical]) -> None:
    if examined_on > today():
        message = _("The day of examination cannot be in the future.")
        raise Refusal("future_examination", message, field="examined_on")
    if any(fit or not each.fit for each in earlier if each.examined_on == examined_on):
        message = _("A medical of %(day)s is already on record. If it is wrong, void it first.")
        raise Refusal("already_recorded", message % {"day": show_day(examined_on)}, field="examined_on")


def _due(examined_on: date, given: date | None, born_on: date | None, policy: Policy) -> date:
    if given and given < examined_on:
        message = _("The next medical cannot be due before this examination.")
        raise Refusal("due_too_early", message, field="next_due")
    if given:
        return given
    if born_on is None:
        message = _("Give the doctor's due date, or the date of birth from which it follows.")
        raise Refusal("due_date_needed", message, field="next_due")
    return rules.next_due(examined_on, born_on, periods_of(policy))
