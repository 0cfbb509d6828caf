"""The sheet on which a station's staff sign for a slip or a circular, in Hindi and English."""

from collections.abc import Callable
from itertools import groupby
from typing import Any

from django.http import HttpResponse
from django.utils import timezone, translation
from django.utils.translation import gettext as _

from core import pdf
from core.dates import day_of, show, show_day, show_moment
from core.errors import Refusal
from core.staff.models import Person, Place
from quizzes.rulebook.circulation import register_of
from quizzes.rulebook.models import Document, Slip
from quizzes.rulebook.permissions import check_in_circulation

MOST_ON_SHEETS = 1000


def response(document: Document, reader: Person, station: Place | None = None) -> HttpResponse:
    """With no station given, a sheet for each place of the reader's."""
    check_in_circulation(document)
    everyone = register_of(document, reader)
    staff = list((everyone.filter(place=station) if station else everyone)[: MOST_ON_SHEETS + 1])
    if not staff:
        raise Refusal("nobody_to_sign", _("Nobody there is asked to acknowledge it."))
    if len(staff) > MOST_ON_SHEETS:
        raise Refusal("too_many", _("That is too many to print at once. Choose a station."), field="station")
    data = {
        "title": _both(lambda: document),
        "subject": _both(lambda: _subject(document)),
        "issued": [" / ".join(_both(lambda: _("Date of issue"))), show(document.issued_on)],
        "declaration": _both(lambda: _("By signing, I confirm that I have read and understood it.")),
        "heads": list(zip(*_in_each(_heads), strict=True)),
        "witness": " / ".join(_both(lambda: _("Station in-charge"))),
        "made": show_moment(timezone.now()),
        "sheets": [_sheet(place, list(its)) for place, its in groupby(staff, lambda each: each.place)],
    }
    return pdf.response(pdf.render("rulebook/sheet.typ", data), f"{document.sort}-{document.pk}-sheet.pdf")


def _in_each(words: Callable[[], Any]) -> list[Any]:
    found = []
    for language in ("hi", "en"):
        with translation.override(language):
            found.append(words())
    return found


def _both(words: Callable[[], object]) -> list[str]:
    return list(dict.fromkeys(_in_each(lambda: str(words()))))


def _subject(document: Document) -> str:
    if isinstance(document, Slip):
        return f"{document.subject}: {', '.join(document.versions.values_list('rule__reference', flat=True))}"
    return document.subject


def _heads() -> list[str]:
    return [_("Name"), _("Employee ID"), _("Post"), _("Date of signature"), _("Signature")]


def _sheet(place: Place | None, staff: list[Any]) -> dict[str, object]:
    return {"station": " / ".join(_both(lambda: place or "–")), "rows": [_row(each) for each in staff]}


def _row(person: Any) -> list[list[str]]:
    who = [[person.name], [person.employee_id], _both(person.get_post_display)]
    if not person.acknowledged_at:
        return [*who, [""], [""]]
    day = show_day(person.signed_on or day_of(person.acknowledged_at))
    return [*who, [day], _both(lambda: _("From paper") if person.signed_on else _("Acknowledged"))]
