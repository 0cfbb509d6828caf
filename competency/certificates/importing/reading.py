"""From the cells of one row to an entry."""

from collections.abc import Callable
from dataclasses import dataclass
from datetime import date, datetime
from functools import lru_cache

from django.core.exceptions import ValidationError
from django.core.validators import validate_email
from django.utils.translation import gettext as _

from competency.certificates.importing import checks
from competency.certificates.importing.columns import NOT_OPERATING
from competency.certificates.importing.entries import (
    CertificateEntry,
    Entry,
    Event,
    ExtensionEntry,
    Holder,
    SuspensionEntry,
)
from competency.certificates.importing.mobiles import mobile_in
from competency.certificates.numbering import number_key
from core.dates import day_of
from core.errors import Refusal
from core.imports.asking import Asker
from core.sheets import Row
from core.staff.models import Place
from core.staff.posts import CADRE_OF, Post
from core.staff.services.people import clean_grade, clean_name
from core.text import match_key

_CERTIFICATE_CELLS = (
    *("number", "issued_on", "last_day", "issued_at", "extended_on", "extended_to", "extended_at"),
    *("revoked_at", "revoked_because", "voided_at", "voided_because"),
)
_LONGEST = {"number": 60, "institute": 120, "email": 254}
# A long file repeats a few of each.
_clean_grade = lru_cache(maxsize=64)(clean_grade)


def cleaned(row: Row, key: str, clean: Callable[[str], str]) -> str:
    try:
        return clean(row.text(key))
    except Refusal as refusal:
        raise row.error(key, refusal.message) from None


@dataclass(frozen=True)
class Reader:
    now: datetime
    note: checks.Note
    station_of: Callable[[Row], Place | None]
    asker: Asker

    def entry(self, row: Row) -> Entry:
        """All but the extension, which can fail by itself."""
        if not row.name("name"):
            raise row.error("name", _("The name is empty. Write it in each of the person's rows."))
        holder = Holder(
            name=cleaned(row, "name", clean_name),
            post_now=(post_now := self._post_now(row)),
            post=self._post(row, "post") if post_now is None or row.text("post") else "",
            grade=cleaned(row, "grade", _clean_grade),
            place_id=station.pk if (station := self.station_of(row)) else None,
            left_on=row.date("left_on"),
            medical_due_on=row.date("medical_due_on"),
            email=self._email(row),
            mobile=mobile_in(row, self.note),
        )
        return Entry(row, holder, self._certificate(row), self._suspension(row))

    def extension(self, entry: Entry) -> ExtensionEntry | None:
        row, certificate = entry.row, entry.certificate
        signed_on, written = row.date("extended_on"), row.date("extended_to")
        signed_at = self._time_on(row, "extended_at", signed_on)
        if certificate is None or not (signed_on or written):
            return None
        if written is None:
            raise row.error(
                "extended_to", _("The extension has no end date. Give the day up to which it is valid.")
            )
        last_day = checks.extension_last_day(row, certificate, written, self.note)
        grade = cleaned(row, "extension_grade", _clean_grade) or entry.holder.grade
        extension = ExtensionEntry(last_day, grade, signed_on, signed_at)
        checks.check_extension(row, certificate, extension, self.now)
        return extension

    def _certificate(self, row: Row) -> CertificateEntry | None:
        if not any(row.text(key) for key in _CERTIFICATE_CELLS):
            return None
        issued_on, written = row.date("issued_on"), row.date("last_day")
        if issued_on is None:
            raise row.error("issued_on", _("The certificate has no day of issue. Copy it from the paper."))
        checks.check_past(row, "issued_on", issued_on, self.now)
        last_day = checks.certificate_last_day(row, issued_on, written, self.note)
        number, institute = _short_text(row, "number"), _short_text(row, "institute")
        if not match_key(number):
            raise row.error("number", _("The certificate has no number. Copy it from the paper."))
        revoked = self._event(row, "revoked")
        if revoked and day_of(revoked.at) < issued_on:
            raise row.error(
                "revoked_at", _("The certificate is revoked before it was issued. Check both dates.")
            )
        return CertificateEntry(
            cadre=CADRE_OF[self._post(row, "post", needed=True)],
            number=number,
            institute=institute,
            number_key=number_key(institute, number),
            issued_on=issued_on,
            last_day=last_day,
            signed_at=self._time_on(row, "issued_at", issued_on),
            revoked=revoked,
            voided=self._event(row, "voided"),
        )

    def _suspension(self, row: Row) -> SuspensionEntry | None:
        began, lifted = self._event(row, "suspended"), self._event(row, "reinstated")
        if lifted and (began is None or lifted.at < began.at):
            message = _(
                "The date of restoring to duty needs an earlier date of taking off train duty, in the "
                "same row. Check both dates."
            )
            raise row.error("reinstated_at", message)
        return SuspensionEntry(began, lifted) if began else None

    def _event(self, row: Row, name: str) -> Event | None:
        # Few files have these columns, and reading them as empty would slow a big one.
        if row.layout.positions.keys().isdisjoint((f"{name}_at", f"{name}_because")):
            return None
        at, reason = row.moment(f"{name}_at"), row.text(f"{name}_because")
        if at is None:
            if reason:
                raise row.error(f"{name}_at", _("A reason is given, but no date. Give the date too."))
            return None
        checks.check_past(row, f"{name}_at", at, self.now)
        return Event(at, reason)

    def _time_on(self, row: Row, key: str, day: date | None) -> datetime | None:
        if moment := row.moment(key):
            if day_of(moment) != day:
                raise row.error(key, _("This time is not on the day of signing in the same row. Check both."))
            checks.check_past(row, key, moment, self.now)
        return moment

    def _email(self, row: Row) -> str:
        """Cover does not hang on an address, so a bad one does not stop the row."""
        if email := _short_text(row, "email"):
            try:
                validate_email(email)
            except ValidationError:
                self.note(
                    row,
                    "email",
                    _("“%(value)s” is not an email address, and is left out.") % {"value": email},
                )
                return ""
        return email

    def _post(self, row: Row, key: str, *, needed: bool = False) -> str:
        text = row.text(key)
        post = self.asker.post(text)
        if post or (post == "" and not needed):
            return post
        if text:
            message = _("“%(value)s” is not an operating post. Write one of: %(posts)s.")
        else:
            message = _("The post is empty. Write one of: %(posts)s.")
        raise row.error(key, message % {"value": text[:80], "posts": ", ".join(Post.values)})

    def _post_now(self, row: Row) -> str | None:
        if not (text := row.text("post_now")):
            return None
        return "" if text.casefold() == NOT_OPERATING.casefold() else self._post(row, "post_now")


def _short_text(row: Row, key: str) -> str:
    if len(text := row.text(key)) > _LONGEST[key]:
        raise row.error(
            key, _("This is longer than %(limit)s letters. Shorten it.") % {"limit": _LONGEST[key]}
        )
    return text
