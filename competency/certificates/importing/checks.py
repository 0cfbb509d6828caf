"""The rules for dates brought from paper. Each check raises a RowError; none reads a clock or a record."""

from collections.abc import Callable
from datetime import date, datetime

from django.utils.translation import gettext as _

from competency.certificates.importing.entries import CertificateEntry, ExtensionEntry
from competency.certificates.rules.limits import certificate_limit, extension_limit, local_route
from core.dates import DAY, day_of, show, show_day
from core.sheets import Row

# Takes the row, the column's key and the message of a notice.
Note = Callable[[Row, str | None, str], None]


def check_past(row: Row, key: str, when: date | datetime, now: datetime) -> None:
    if when > (now if isinstance(when, datetime) else day_of(now)):
        message = _("%(day)s is in the future. Enter only what has been signed, and check the year.")
        raise row.error(key, message % {"day": show(when)})


def certificate_last_day(row: Row, issued_on: date, written: date | None, note: Note) -> date:
    limit = certificate_limit(issued_on)
    if written is None:
        message = _(
            "No “valid up to” date is given, so the certificate runs the full three years, to %(limit)s."
        )
        note(row, "last_day", message % {"limit": show_day(limit)})
        return limit
    if written < issued_on:
        message = _("The certificate ends on %(day)s, before it was issued on %(issued)s. Check both dates.")
        raise row.error("last_day", message % {"day": show_day(written), "issued": show_day(issued_on)})
    if written > limit + DAY:
        message = _(
            "%(day)s is more than three years from the day of issue (SR 93(1)/1(a)). "
            "Give %(limit)s or earlier."
        )
        raise row.error("last_day", message % {"day": show_day(written), "limit": show_day(limit)})
    return _shortened(row, "last_day", written, limit, note)


def extension_last_day(row: Row, certificate: CertificateEntry, written: date, note: Note) -> date:
    limit = extension_limit(certificate.last_day)
    if written <= certificate.last_day:
        message = _(
            "The extension ends on %(day)s, but the certificate itself runs to %(own)s. Check both dates."
        )
        raise row.error(
            "extended_to", message % {"day": show_day(written), "own": show_day(certificate.last_day)}
        )
    if written > limit + DAY:
        message = _(
            "%(day)s is more than one year after the certificate's own validity ends (SR 93(1)/1(b))."
            " Give %(limit)s or earlier."
        )
        raise row.error("extended_to", message % {"day": show_day(written), "limit": show_day(limit)})
    return _shortened(row, "extended_to", written, limit, note)


def _shortened(row: Row, key: str, written: date, limit: date, note: Note) -> date:
    """Offices often write the anniversary itself."""
    if written > limit:
        message = _("%(day)s is one day over the limit, so it is taken as valid up to %(limit)s.")
        note(row, key, message % {"day": show_day(written), "limit": show_day(limit)})
    return min(written, limit)


def check_extension(
    row: Row, certificate: CertificateEntry, extension: ExtensionEntry, now: datetime
) -> None:
    if not local_route(certificate.cadre, extension.grade):
        message = _(
            "There is no local extension for the post %(post)s in grade %(grade)s. "
            "Only SMs and ASMs in grades "
            "E0 to E3, and MTS, have one (SR 93(1)/1(b)). Check the post and the grade."
        )
        raise row.error("extended_to", message % {"post": row.text("post"), "grade": extension.grade or "—"})
    if extension.signed_on is None:
        return
    check_past(row, "extended_on", extension.signed_on, now)
    days = {"day": show_day(extension.signed_on)}
    if extension.signed_on < certificate.issued_on:
        message = _(
            "The extension was signed on %(day)s, before its certificate was issued. Check both dates."
        )
        raise row.error("extended_on", message % days)
    if extension.signed_on > extension.last_day:
        message = _("The extension was signed on %(day)s, after its own validity ended. Check both dates.")
        raise row.error("extended_on", message % days)
