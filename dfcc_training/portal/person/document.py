"""The complete staff record as one PDF. Its history is the page's, so it tells the reader no more."""

from collections.abc import Iterator
from typing import Any

from django.db.models import Manager
from django.http import HttpResponse
from django.template.loader import render_to_string
from django.utils.translation import get_language
from django.utils.translation import gettext as _

from competency.requirements.clearance import Clearance
from core import pdf
from core.audit import heads
from core.dates import day_of, show, show_day, show_moment
from core.staff.models import Person, Signature
from dfcc_training.portal.person.history import Event, events_of
from dfcc_training.portal.person.plain_text import lines_of
from dfcc_training.portal.person.queries import record_of


def as_pdf(person: Person, reader: Person) -> HttpResponse:
    document = pdf.render("portal/person/record.typ", contents_of(person, reader))
    return pdf.response(document, f"record-{person.employee_id}.pdf")


def contents_of(person: Person, reader: Person) -> dict[str, Any]:
    record = record_of(person, reader)
    made = {"person": reader, "moment": show_moment(record.now)}
    return {
        "language": get_language(),
        "caption": _("Complete staff record"),
        "title": person.name,
        "facts": _facts(person),
        "verdict": _verdict(record.clearance) if record.clearance else None,
        "history_title": _("History"),
        "heads": [_("Date"), _("Record"), _("Signed by")],
        # Paper travels, so it does not say why anyone was away.
        "events": [_event(event, person, reader) for event in events_of(record) if event.kind != "absence"],
        "made": _("Printed by %(person)s at %(moment)s.") % made,
        "product": _("Not an official DFCCIL product."),
        "head": f"{_('Verification code')}: {heads.current()}",
    }


def _facts(person: Person) -> list[tuple[str, str]]:
    facts = {
        _("Employee ID"): person.employee_id,
        _("Post"): person.get_post_display(),
        _("Designation"): person.designation,
        _("Grade"): person.grade,
        _("Place"): " · ".join(map(str, person.place.lineage)) if person.place else "",
        _("Last day of service"): show(person.left_on),
    }
    return [(name, value) for name, value in facts.items() if value]


def _verdict(clearance: Clearance) -> dict[str, Any]:
    until = _("Valid up to %(day)s")
    return {
        "label": clearance.label,
        "tone": clearance.tone,
        "text": until % {"day": show_day(clearance.last_day)} if clearance.cleared else clearance.why_not,
        "heads": [_("Requirement"), _("Status"), _("Mode")],
        "lines": [
            [
                [line.topic.label],
                [line.state.label, until % {"day": show_day(line.last_day)} if line.last_day else line.why],
                [line.mode.label],
            ]
            for line in clearance.lines
            if not line.is_withheld
        ],
    }


def _event(event: Event, person: Person, reader: Person) -> list[list[str]]:
    context = {"event": event, "it": event.subject, "person": person, "user": reader}
    day = show_day(day_of(event.at))
    signers = [
        [f"{each.name}, {each.designation}", show_moment(each.signed_at), each.get_meaning_display()]
        for each in _signatures(event.subject)
    ]
    return [
        [day],
        [line for line in lines_of(render_to_string(event.template, context)) if line != day],
        ["\n".join(lines) for lines in signers],
    ]


def _signatures(subject: object) -> Iterator[Signature]:
    """Its own, those of its steps, and that of whatever settled or withdrew it."""
    chains = (getattr(subject, name, None) for name in ("steps", "endorsements"))
    steps = [step for chain in chains if isinstance(chain, Manager) for step in chain.all()]
    others = (
        getattr(subject, name, None) for name in ("visit", "decision", "closure", "revocation", "voiding")
    )
    for record in (*steps, subject, *others):
        if signature := getattr(record, "signature", None):
            yield signature
