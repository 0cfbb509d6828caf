"""The printed relief order. It is drawn from the roster each time, so it shows the present state."""

from typing import Any

from django.utils import timezone
from django.utils.translation import get_language
from django.utils.translation import gettext as _

from competency.roster.eligibility.queries import with_status
from competency.roster.models import Duty
from competency.roster.relief_orders.queries import in_place_of, ordered_with
from competency.roster.rules import State
from core import pdf
from core.audit.models import Entry
from core.audit.naming import author_of
from core.dates import show_day, show_moment
from core.staff.models import Person


def _number_of(duty: Duty) -> int:
    return duty.ordered.number if hasattr(duty, "ordered") else duty.pk


def contents(reader: Person, duty: Duty) -> dict[str, Any]:
    """It never says why anyone is away or stopped."""
    visible = ordered_with(duty).visible_to(reader)
    duties = with_status(visible.select_related("person", "station", "relieves__person", "confirmation"))
    person, whose = duty.person, in_place_of(duties)
    given = Entry.objects.filter(subject=Duty._meta.label_lower, subject_id=duty.pk).earliest("number")
    standing = [each for each in duties if each.status == State.ACTIVE]
    if not standing:
        warning = _("This order no longer holds. None of its duties is to be worked.")
    else:
        warning = _("The duties struck out are not to be worked.") if len(standing) < len(duties) else ""
    return {
        "lang": "hi" if get_language() == "hi" else "en",
        "title": _("Relief order"),
        "number": _("No. %(number)s") % {"number": _number_of(duty)},
        "warning": warning,
        "facts": [
            [_("Reliever"), str(person)],
            [_("Operating post"), person.get_post_display()],
            [_("Posted at"), str(person.place or "")],
            [_("To work at"), ", ".join(dict.fromkeys(str(each.station) for each in standing or duties))],
            [_("Ordered by"), author_of(given)],
            [_("Ordered on"), show_moment(given.at)],
        ],
        "headings": [_("Date"), _("Hours"), _("Station"), _("Post"), _("In place of"), _("Status")],
        "rows": [_row(each, whose[each.pk]) for each in duties],
        "signatures": [_("Signature of the reliever"), _("Signature of the station in-charge or TI")],
        "printed": _("As the roster stood at %(moment)s. A later change to the roster prevails.")
        % {"moment": show_moment(timezone.now())},
    }


def _row(duty: Duty, whose: list[Person]) -> dict[str, Any]:
    stands = duty.status == State.ACTIVE
    confirmed = _("Confirmed") if hasattr(duty, "confirmation") else _("Not confirmed")
    names = " / ".join(person.name for person in whose) or "–"
    return {
        "cells": [show_day(duty.day), duty.hours, duty.station.code, duty.get_post_display(), names],
        "status": confirmed if stands else duty.status.label,
        "stands": stands,
    }


def order_for(reader: Person, duty: Duty) -> tuple[bytes, str]:
    """The document and its file's name."""
    return pdf.render(
        "roster/relief_order.typ", contents(reader, duty)
    ), f"relief-order-{_number_of(duty)}.pdf"
