"""Which of one person's rows can be loaded, and what they add."""

from contextlib import suppress
from dataclasses import replace
from enum import IntEnum
from functools import cache

from django.utils.translation import gettext as _

from competency.certificates import numbering
from competency.certificates.importing import holders, stored
from competency.certificates.importing.comparing import Comparison
from competency.certificates.importing.entries import Book, CertificateEntry, Entry, KnownCertificate
from competency.certificates.importing.grouping import Group
from competency.certificates.importing.officers import OfficerChanges
from competency.certificates.importing.reading import Reader
from competency.certificates.rules.limits import may_issue
from core.dates import show_day
from core.imports.importer import Report
from core.imports.records.checks import Findings, Found
from core.imports.records.groups import BatchCheck
from core.sheets import Problem, Row, RowError
from core.staff.models import Actor, Person, Policy


class Effect(IntEnum):
    NONE = 0
    # A person's details, a revocation or a suspension.
    GIVES_NO_COVER = 1
    GIVES_COVER = 2


class FileCheck:
    """What the checks of all the people in one file share."""

    def __init__(self, actor: Actor, report: Report, reader: Reader) -> None:
        self.actor, self.report, self.reader = actor, report, reader
        self.usernames = set(Person.objects.exclude(username="").values_list("username", flat=True))
        # Whose each certificate number is, in the register and in the rows seen so far.
        self.numbers = stored.numbers_in_use()
        self.officers = OfficerChanges(report)
        self._commissioned_on = Policy.current().commissioned_on
        self._is_dfccil = cache(numbering.is_dfccil_institute)

    def check_institute(self, row: Row, certificate: CertificateEntry) -> None:
        day = self._commissioned_on
        if day and not may_issue(
            is_dfccil_institute=self._is_dfccil(certificate.institute),
            commissioned_on=day,
            issued_on=certificate.issued_on,
        ):
            message = _(
                "Since %(day)s only the DFCCIL Training Institute issues certificates (SR 93(1)/1(a))."
            )
            raise row.error("institute", message % {"day": show_day(day)})

    def claim_number(self, row: Row, certificate: CertificateEntry, employee_id: str) -> None:
        if (owner := self.numbers.setdefault(certificate.number_key, employee_id)) != employee_id:
            message = _(
                "The number %(number)s belongs to a certificate of employee %(owner)s from the "
                "same institute. "
                "Check it against the paper."
            )
            raise row.error("number", message % {"number": certificate.number, "owner": owner})


class PersonCheck:
    def __init__(self, file: FileCheck, group: Group, book: Book, past: holders.Past) -> None:
        self.file, self.report, self.person = file, file.report, group.person
        self.rows, self.book, self.past = group.rows, book, past
        self.accepted: list[Entry] = []
        self.effects: dict[int, Effect] = {}
        # Each refused row, with the rest of its entry where only the extension is at fault.
        self._refused: dict[int, Entry | None] = {}
        # What the further columns hold, such as a medical.
        self.findings = Findings()

    def read_further(self, records: BatchCheck) -> None:
        """A newcomer's post and station decide the class of a medical, and who may sign for it."""
        entries = []
        for row in [] if self.person.pk else self.rows:
            with suppress(RowError):
                entries.append(self.file.reader.entry(row))
        if entries:
            details = holders.details_of(holders.newest_first(entries))
            self.person.post, self.person.place_id = details["post"], details["place_id"]
        self.findings = records.findings(self.person, self.rows)

    @property
    def further_records(self) -> list[Found]:
        accepted = {entry.row.number for entry in self.accepted}
        return [each for each in self.findings.new if each.row.number in accepted]

    def run(self, stray: int | None) -> None:
        """`stray` is a refused line that may be this person's."""
        for row in self.rows:
            try:
                self._take(self.file.reader.entry(row))
            except RowError as error:
                self._refuse(row, error)
        if spoiler := self._spoiler() or stray:
            self._hold_back(spoiler)
        if self.accepted:
            self._settle_details()

    def _take(self, entry: Entry) -> None:
        holders.check_agrees(entry, self.accepted)
        if self.person.pk:
            holders.check_name(entry, self.person, self.past)
        if fault := self.findings.errors.get(entry.row.number):
            raise fault
        has_more = self.findings.brings(entry.row)
        try:
            entry.extension = self.file.reader.extension(entry)
        except RowError as error:
            self._refuse(entry.row, error, None if has_more else entry)
            return
        if not has_more and (twin := next((each for each in self.accepted if each == entry), None)):
            message = _("This row repeats row %(row)s, and counts once.") % {"row": twin.row.number}
            self.report.notice(entry.row, None, message)
            return
        effect = self._compare(entry)
        self.effects[entry.row.number] = Effect.GIVES_COVER if has_more else effect
        self.accepted.append(entry)

    def _compare(self, entry: Entry) -> Effect:
        comparison = Comparison(self.book, entry.row, self.file.reader.now, self.report.notice)
        gives = takes = False
        if certificate := entry.certificate:
            known = comparison.find_certificate(certificate) or self._add(entry.row, certificate)
            takes = comparison.add_revocation(known, certificate)
            extends = entry.extension is not None and comparison.add_extension(known, entry.extension)
            gives = known.row is not None or extends
        if entry.suspension:
            takes |= comparison.add_suspension(entry.suspension)
        if (gives or takes) and self.person == self.file.actor:
            raise entry.row.error(
                "employee_id", _("Nobody signs on their own record. Another officer must do it.")
            )
        return Effect.GIVES_COVER if gives else Effect.GIVES_NO_COVER if takes else Effect.NONE

    def _add(self, row: Row, certificate: CertificateEntry) -> KnownCertificate:
        if not certificate.voided:
            self.file.check_institute(row, certificate)
            self.file.claim_number(row, certificate, self.book.employee_id)
        known = KnownCertificate(certificate, row.number)
        self.book.certificates.append(known)
        return known

    def _refuse(self, row: Row, error: RowError, rest: Entry | None = None) -> None:
        self.report.refuse(row, error)
        self._refused[row.number] = rest

    def _spoiler(self) -> int | None:
        """A refused row that may limit cover. A bad extension cannot, if another row says all the rest."""
        if not self._refused:
            return None
        sound = [replace(entry, extension=None) for entry in self.accepted]
        return next((number for number, rest in self._refused.items() if rest not in sound), None)

    def _hold_back(self, spoiler: int) -> None:
        """Without the refused row, the others might give more cover than the whole file would."""
        entries, self.accepted, self.book = self.accepted, [], self.book.as_stored()
        message = _(
            "Left out with row %(row)s, which is refused and may shorten this person's validity. Mend"
            " that row, and load the two together."
        ) % {"row": spoiler}
        for entry in entries:
            if self.person.pk and self.effects[entry.row.number] != Effect.GIVES_COVER:
                self.effects[entry.row.number] = self._compare(entry)
                self.accepted.append(entry)
            else:
                self._refuse(entry.row, entry.row.error("employee_id", message))
        if self.book.certificates:
            message = _(
                "%(person)s keeps the validity already on record, whatever the refused row %(row)s says. "
                "If that row ends their validity, mend it now."
            ) % {"person": self.person, "row": spoiler}
            self.report.notices.append(Problem(None, None, message))

    def _settle_details(self) -> None:
        entries = holders.newest_first(self.accepted)
        try:
            if self.person.pk:
                self.book.details = self._changes(entries)
            else:
                self.book.details = self._newcomer(entries)
        except RowError as error:
            self.accepted, self.book = [], self.book.as_stored()
            for entry in entries:
                self.report.refuse(entry.row, error)
            return
        if self.book.details:
            for entry in entries[:1] if self.person.pk else entries:
                self.effects[entry.row.number] = max(self.effects[entry.row.number], Effect.GIVES_NO_COVER)

    def _changes(self, entries: list[Entry]) -> dict[str, object]:
        changes = holders.changes_to(self.person, self.past, self.book, entries, self.report.notice)
        if self.person == self.file.actor and changes.keys() & {"post", "grade", "left_on"}:
            message = _("Another administrator must change your own post, grade, leaving date or access.")
            raise entries[0].row.error("employee_id", message)
        self.file.officers.check(entries[0].row, self.person, changes)
        return changes

    def _newcomer(self, entries: list[Entry]) -> dict[str, object]:
        details, row = holders.details_of(entries), entries[0].row
        if self.book.employee_id.lower() in self.file.usernames:
            raise row.error("employee_id", _("This employee ID is already someone's user name. Check it."))
        exported = entries[0].holder.post_now is not None
        if not (details["place_id"] or details["left_on"] or exported):
            raise row.error(
                "station", _("The station is empty. Write the code or the name of their station.")
            )
        return details
