"""A medical as a row of a sheet."""

from collections.abc import Iterable, Sequence
from functools import cached_property
from typing import Any

from django.db.models import QuerySet
from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy

from competency.medicals.entries import birth_in, doubt_about, medical_from
from competency.medicals.importing.cells import birth_among, words_of
from competency.medicals.importing.columns import COLUMNS, claim_in
from competency.medicals.models import RECORDERS, Medical, MedicalVoiding
from competency.requirements.signals import cover_changed
from core.imports.asking import Asker
from core.imports.records.checks import is_voided
from core.imports.records.reader import Claim, Reader
from core.sheets import Problem, Row, RowError, Table
from core.sheets.cells import written
from core.staff.models import Actor, Person, Policy

ALL_FIT, LEAVE = "fit", "leave"


class MedicalReader(Reader[Medical]):
    name = "medicals"
    title = gettext_lazy("Medicals (PME)")
    roles = RECORDERS
    columns = COLUMNS
    identity = ("examined_on",)
    telling = ("examined_on", "result")
    action = "medical.imported"
    of_a_person = (Medical, MedicalVoiding)
    # Only where a sheet has no result, and its sender has said so.
    _all_fit = False

    def records(self) -> QuerySet[Medical]:
        return Medical.objects.order_by("examined_on", "pk")

    def read(self, row: Row, person: Person, rows: Sequence[Row], live: Sequence[Medical]) -> Medical:
        examined_on, words = row.date("examined_on"), words_of(row)
        if examined_on is None:
            raise row.error("examined_on", _("The day of examination is missing. Copy it from the paper."))
        if not (self._all_fit or row.text("result")):
            raise row.error("result", _("The result is empty. Write Fit or Unfit."))
        medical = medical_from(
            person=person,
            examined_on=examined_on,
            fit=words.result is not False,
            medical_class=words.medical_class or "",
            next_due=row.date("next_due"),
            born_on=birth_among(row, rows) or birth_in(live),
            spectacles=bool(words.spectacles),
            earlier=[],
            policy=self._policy,
        )
        if doubt := doubt_about(medical, self._policy):
            self.report.notice(row, "next_due", doubt)
        return medical

    def cells(self, record: Medical) -> dict[str, Any]:
        return {
            "examined_on": record.examined_on,
            "result": "Fit" if record.fit else "Unfit",
            "medical_class": record.medical_class,
            "next_due": record.next_due,
            "born_on": record.born_on,
            "spectacles": "With glasses" if record.spectacles else "",
        }

    def stated(self, row: Row) -> Iterable[str]:
        said = (key for key, value in words_of(row)._asdict().items() if value is not None)
        return {*super().stated(row), *said}

    def is_undone_by(self, record: Medical, refused: Row | None) -> bool:
        """The newest examination governs, so an older one that is refused takes nothing away."""
        try:
            day = refused.date("examined_on") if refused else None
        except RowError:
            day = None
        return record.fit and (day is None or day >= record.examined_on)

    def exported(self, records: Sequence[Medical]) -> Sequence[Medical]:
        """Of two on one day the unfit one governs, and a file may hold only one."""
        unfit = {each.examined_on for each in records if not (each.fit or is_voided(each))}
        return [each for each in records if is_voided(each) or not (each.fit and each.examined_on in unfit)]

    def claims(self, table: Table, asker: Asker) -> list[Claim]:
        claim = claim_in(table)
        if claim and "result" not in claim and self.may_sign:
            self._all_fit = self._ask(table, claim, asker) == ALL_FIT
            return [claim] if self._all_fit else []
        return [claim] if claim else []

    def announce(self, person_ids: list[int], actor: Actor) -> None:
        cover_changed.send(Medical, person_ids=person_ids, actor=actor)

    def _ask(self, table: Table, claim: Claim, asker: Asker) -> str:
        heading = written(table.header_cells[claim["examined_on"]])
        prompt = _(
            "“%(heading)s” gives the days of medicals, but no column gives a result. Was everyone fit?"
        )
        choices = [(ALL_FIT, _("Yes, everyone was found fit")), (LEAVE, _("Leave the medicals out"))]
        answer = asker.ask("medical:result", prompt % {"heading": heading}, choices, lasting=False)
        if not answer:
            message = _(
                "No medical is loaded until you add a column of results, or say that everyone was fit."
            )
            self.report.notices.append(Problem(table.header_row, heading, message))
        return answer

    @cached_property
    def _policy(self) -> Policy:
        return Policy.current()
