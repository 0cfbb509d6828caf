"""A visit's sheet, in Hindi and English, with a column to sign. It goes round, so it leaves the notes out."""

from typing import Any

from django.http import HttpResponse
from django.utils import timezone, translation
from django.utils.translation import gettext_lazy as _

from competency.oversight.models import Counselling, Visit
from core import pdf
from core.dates import show_day, show_moment

DECLARATION = _("I was counselled on these topics, and have understood them.")


def response(visit: Visit) -> HttpResponse:
    # It is ruled like the assurance register, beside which it is filed.
    document = pdf.render("assurances/register.typ", contents(visit))
    return pdf.response(document, f"visit-{visit.station.code}-{visit.visited_on}.pdf")


def contents(visit: Visit) -> dict[str, Any]:
    lines = (
        visit.counsellings.not_voided().select_related("person", "acknowledgement__signature").order_by("pk")
    )
    table = {
        "title": " / ".join(_both(_("Counselled"))),
        "heads": [_both(head) for head in (_("Name"), _("Topics"), _("Signature"))],
        "rows": [[[e.person.name, e.person.employee_id], [e.topics], _signed(e)] for e in lines],
    }
    void = [" / ".join(_both(_("Voided")))] if hasattr(visit, "voiding") else []
    return {
        "title": _both(_("Station visit")),
        "station": " / ".join(_both(visit.station)),
        "period": f"{show_day(visit.visited_on)} · {visit.signature}",
        "made": show_moment(timezone.now()),
        "declaration": void or _both(DECLARATION),
        "tables": [table],
    }


def _signed(line: Counselling) -> list[str]:
    if not hasattr(line, "acknowledgement"):
        return [""]
    how = _("Signed on paper") if line.acknowledgement.signature else _("Acknowledged")
    return [" / ".join(_both(how)), show_moment(line.acknowledgement.at)]


def _both(words: object) -> list[str]:
    found = []
    for language in ("hi", "en"):
        with translation.override(language):
            found.append(str(words))
    return list(dict.fromkeys(found))
