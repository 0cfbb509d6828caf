"""What else a signature would change. Its review page names these first."""

from collections.abc import Collection, Iterator

from django.utils import timezone
from django.utils.translation import gettext as _

from competency.certificates.models import Certificate
from competency.certificates.rules.cover import History, Term, governing, reason_at, timeline
from competency.certificates.signals import ending_drafted
from competency.requirements.rules import FOR_EVER
from core.asking import gather
from core.dates import show_day
from core.staff.models import Person
from core.staff.posts import Cadre


def of_ending(certificate_ids: Collection[int | None]) -> list[str]:
    """What the higher floors would close if these certificates went out of use."""
    return gather(ending_drafted, Certificate, certificate_ids=certificate_ids) if certificate_ids else []


def of_cadre(holder: Person, cadre: str) -> Iterator[str]:
    if holder.cadre and cadre != holder.cadre:
        message = _(
            "%(person)s works in the cadre %(own)s, but this certificate is for %(cadre)s. "
            "It does not clear them for their present post."
        )
        yield message % {"person": holder, "own": Cadre(holder.cadre).label, "cadre": Cadre(cadre).label}


def of_losing_extensions(certificate: Certificate) -> Iterator[str]:
    message = _("The extension to %(day)s, signed on %(signed)s, ends with this certificate.")
    for extension in certificate.extensions.all():
        yield message % extension.days


def of_change(holder: Person, cadre: str, before: History, after: History) -> Iterator[str]:
    """Says so if the holder has a valid certificate now, and would have none."""
    now = timezone.now()
    was, will_be = (reason_at(History(each.terms), cadre, now) for each in (before, after))
    if will_be and not was and cadre == holder.cadre:
        message = _("%(person)s will have no valid certificate, and their coming duties will be stopped.")
        yield message % {"person": holder}


def of_returning(term: Term, after: History) -> Iterator[str]:
    """The older certificate that would give cover again, for the time since `term` displaced it."""
    older = governing(after, term.cadre, term.starts_at)
    spans = timeline(History(after.terms), term.cadre, term.starts_at, FOR_EVER)
    if older and older.certificate_id and any(span.term is older and not span.reason for span in spans):
        found = Certificate.objects.get(pk=older.certificate_id)
        message = _(
            "The older certificate %(number)s, issued on %(issued)s and valid up to %(day)s, counts again."
        )
        days = {"issued": show_day(found.issued_on), "day": show_day(found.extended_last_day)}
        yield message % {"number": found.number, **days}
