"""A station's assurance register as a PDF, in Hindi and English, with a line for each who has yet to sign."""

from datetime import date

from django.http import HttpResponse
from django.utils import timezone, translation
from django.utils.translation import gettext_lazy as _
from django_stubs_ext import StrOrPromise

from competency.assurances import permissions
from competency.assurances.models import DECLARATION, Assurance
from competency.assurances.queries import signatories_at
from competency.certificates.models import Source
from core import pdf
from core.dates import DAY, show_day, show_moment, today
from core.staff.models import Person, Place

USUAL_PERIOD = 365 * DAY


def response(reader: Person, station: Place, since: date | None = None) -> HttpResponse:
    permissions.check_read_register(reader, station)
    document = pdf.render("assurances/register.typ", contents(station, since or today() - USUAL_PERIOD))
    return pdf.response(document, f"assurance-register-{station.code}.pdf")


def contents(station: Place, since: date) -> dict[str, object]:
    signed = station.assurances.filter(signed_on__gte=since).order_by("signed_on", "pk")
    who = (_("Name"), _("Employee ID"), _("Post"))
    editions = [
        [_both(each.issue.label), [each.number], [show_day(each.in_force_on)], [str(each.learning_days)]]
        for each in station.working_rules.not_voided()
    ]
    rows = [_row(each) for each in signed.select_related("person", "rules", "signature", "voiding")]
    blanks = [[*_who(each.person), [""], [""]] for each in signatories_at(station) if each.lacking]
    return {
        "title": _both(_("Assurance register")),
        "station": " / ".join(_both(station)),
        "period": f"{show_day(since)} – {show_day(today())}",
        "made": show_moment(timezone.now()),
        "declaration": _both(DECLARATION),
        "tables": [
            _table(
                _("Station working rules"),
                (_("Kind"), _("Number"), _("In force from"), _("Learning days")),
                editions,
            ),
            _table(
                _("SWR assurances"), (*who, _("Date of signature"), _("Working rules"), _("Signature")), rows
            ),
            _table(_("Yet to sign"), (*who, _("Date of signature"), _("Signature")), blanks),
        ],
    }


def _both(words: object) -> list[str]:
    found = []
    for language in ("hi", "en"):
        with translation.override(language):
            found.append(str(words))
    return list(dict.fromkeys(found))


def _table(
    title: StrOrPromise, heads: tuple[StrOrPromise, ...], rows: list[list[list[str]]]
) -> dict[str, object]:
    return {"title": " / ".join(_both(title)), "heads": [_both(head) for head in heads], "rows": rows}


def _who(person: Person) -> list[list[str]]:
    return [[person.name], [person.employee_id], [person.post]]


def _row(assurance: Assurance) -> list[list[str]]:
    how = _both(Source(assurance.source).label)
    how.append(assurance.signature.name if assurance.signature else show_moment(assurance.entered_at))
    if hasattr(assurance, "voiding"):
        how = [" / ".join(_both(_("Voided"))), show_moment(assurance.voiding.at)]
    rules = [assurance.rules.number, *_both(assurance.rules.issue.label)] if assurance.rules else [""]
    return [*_who(assurance.person), [show_day(assurance.signed_on)], rules, how]
