from django import template

from competency.certificates.requirement import CertificateGap
from competency.requirements.clearance import Clearance, Line, LineState
from core.staff.models import Person

register = template.Library()

_TONES = {LineState.STOPS: "bad", LineState.WARNS: "warn", LineState.DUE: "warn", LineState.MET: "good"}


@register.filter
def why_not(clearance: Clearance, person: Person) -> str:
    """With the person as its subject, where the sentence has one."""
    gap = clearance.gap
    return gap.explain(name=person.name) if isinstance(gap, CertificateGap) else clearance.why_not


@register.filter
def line_tone(line: Line) -> str:
    return _TONES.get(line.state, "plain")


@register.filter
def on_extension(clearance: Clearance) -> bool:
    terms = (line.gap.term for line in clearance.lines if isinstance(line.gap, CertificateGap))
    return any(term and term.last_day_at(clearance.moment) > term.last_day for term in terms)


@register.filter
def has_code(clearance: Clearance) -> bool:
    """A QR code belongs to a certificate."""
    return any(isinstance(line.gap, CertificateGap) and line.gap.term for line in clearance.lines)
