"""The medical as a requirement of the gate."""

from collections import defaultdict
from collections.abc import Collection, Iterable, Iterator, Sequence
from datetime import date, datetime
from functools import cache, partial
from typing import Any

from django.db.models import Exists, F, OuterRef, Q, QuerySet, Subquery
from django.urls import reverse
from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy

from competency.medicals import rules
from competency.medicals.models import DueDateNote, Medical, MedicalVoiding, in_confidence_of
from competency.medicals.rules import (
    Classes,
    DueDate,
    EarlierDueDate,
    Examined,
    Fact,
    Lacking,
    MedicalClass,
    MedicalGap,
)
from competency.requirements.modes import never_stops
from competency.requirements.rules import ALWAYS, FOR_EVER, Gap, OnRecord, Requirement, Work
from core.audit.copies import Copies, label_of, rebuilt
from core.audit.models import Entry
from core.compiled import compiled
from core.dates import DAY, show_day
from core.staff.models import Person, Policy
from core.staff.posts import Cadre

Note = tuple[int, date | None, bool, datetime]


class MedicalRequirement(Requirement[Fact]):
    code = "medical"
    label = gettext_lazy("Medical (PME)")
    reasons = Lacking
    has_modes = True
    models = (Person, Medical, MedicalVoiding, DueDateNote)

    def read(self, person_ids: list[int]) -> Iterator[OnRecord[Fact]]:
        listed, notes, seen = {}, defaultdict[int, set[Note]](set), set()
        # Medicals in the order of entry, which settles a tie.
        for pk, due_on, classes, *row in sorted(_rows_of(person_ids), key=lambda row: row[3] or 0):
            (medical_id, entered_at, voided_at, *exam), note = row[:7], tuple(row[7:])
            if pk not in listed and classes:
                yield OnRecord(pk, Classes(classes))
            listed[pk] = due_on
            if note[0]:
                notes[pk].add(note)
            if medical_id and medical_id not in seen:
                seen.add(medical_id)
                yield OnRecord(pk, Examined(*exam), entered_at, voided_at or FOR_EVER)
        for pk, due_on in listed.items():
            yield from _due_dates(pk, due_on, sorted(notes.get(pk, ())))

    def gaps(self, facts: Sequence[Fact], work: Work) -> Iterable[Gap]:
        return rules.gaps(facts, work)

    def explain(self, gap: Gap, duty_ends_at: datetime | None = None) -> str:
        day = gap.day if isinstance(gap, MedicalGap) else None
        if gap.reason == Lacking.MEDICAL_OVERDUE and day:
            return _("The medical (PME) is valid only up to %(day)s.") % {"day": show_day(day)}
        if gap.reason == Lacking.NO_MEDICAL and day:
            return _("The medical's due date was changed, and no officer has signed it.")
        if gap.reason == Lacking.NO_MEDICAL:
            return _("No medical (PME) is on record.")
        return _("This person is not cleared for train duty.")

    def explain_in_confidence(self, gap: Gap, duty_ends_at: datetime | None = None) -> str:
        if gap.private and isinstance(gap, MedicalGap) and gap.day:
            return _("The medical of %(day)s found this person unfit for this post.") % {
                "day": show_day(gap.day)
            }
        return self.explain(gap, duty_ends_at)

    def caution(self, gap: Gap) -> str:
        return _("The medical examination is overdue for this duty.")

    def confides_in(self, reader: Person, person_ids: Collection[int]) -> Collection[int]:
        people = Person.objects.within(in_confidence_of(reader)).filter(pk__among=person_ids)
        return set(people.values_list("pk", flat=True))

    def address(self, person_id: int) -> str:
        return reverse("portal:medicals", args=[person_id])

    def replay(self, copies: Copies, read: Sequence[Fact]) -> list[Fact]:
        voided = {each.medical_id for each in copies.every(MedicalVoiding)}
        person, note = copies.last(Person), copies.last(DueDateNote)
        due_on = person.medical_due_on if person else None
        return [
            *(each for each in read if isinstance(each, Classes)),
            DueDate(due_on, note is None or (note.trusted and note.due_on == due_on)),
            *(
                Examined(each.examined_on, each.fit, each.medical_class, each.next_due)
                for each in copies.every(Medical)
                if each.pk not in voided
            ),
        ]

    def surely_met_unless_stopping(self) -> Q:
        """Whoever was ever unfit, or fit only in a class too low for some cadre, is always asked about."""
        classes = Policy.current().medical_classes
        highest = min((rules.class_needed(cadre, classes) for cadre in Cadre), key=MedicalClass.values.index)
        enough = [each for each in MedicalClass.values if rules.is_enough(each, highest)]
        return ~Q(
            person__in=Medical.objects.not_voided()
            .exclude(fit=True, medical_class__in=enough)
            .values("person")
        )

    def surely_met(self) -> Q:
        live = Medical.objects.not_voided().order_by()
        theirs = live.filter(person=OuterRef("person"))
        # A duty ends within two days of its own.
        newest = theirs.filter(
            examined_on__lte=OuterRef("day"), next_due__gt=OuterRef("day") + 2 * DAY
        ).filter(
            ~Exists(
                live.filter(person=OuterRef("person"), examined_on__gte=OuterRef("examined_on")).exclude(
                    pk=OuterRef("pk")
                )
            )
        )
        listed = Q(~Exists(theirs), _trusted(), person__medical_due_on__gt=F("day") + 2 * DAY)
        return self.surely_met_unless_stopping() & (never_stops(self.code) | Exists(newest) | listed)


def _trusted() -> Q:
    """The due date of the duty's person has no note, or its last note vouches for it."""
    notes = DueDateNote.objects.filter(person=OuterRef("person"))
    last = notes.filter(~Exists(notes.filter(pk__gt=OuterRef("pk"))))
    vouching = last.filter(trusted=True, due_on=OuterRef("person__medical_due_on"))
    return Q(~Exists(notes)) | Q(Exists(vouching))


def _due_dates(person_id: int, due_on: date | None, notes: list[Note]) -> Iterator[OnRecord[Fact]]:
    """The staff list's date is the present one, whatever the notes say."""
    times = [ALWAYS, *(entered_at for *_note, entered_at in notes), FOR_EVER]
    dates = [DueDate(due_on, True), *(DueDate(day, trusted) for _pk, day, trusted, _at in notes)]
    dates[-1] = DueDate(due_on, dates[-1] == (due_on, True))
    earlier = EarlierDueDate(cache(partial(_date_before, person_id, notes[0]))) if notes else dates[0]
    facts: list[Fact] = [earlier, *dates[1:]]
    for fact, since, until in zip(facts, times, times[1:], strict=False):
        yield OnRecord(person_id, fact, since, until)


def _date_before(person_id: int, note: Note) -> date | None:
    """A note holds the new date. Only the ledger holds the one that it replaced."""
    pk, due_on, *_rest = note
    noted = Entry.objects.filter(subject=label_of(DueDateNote), subject_id=pk).values("number")[:1]
    copies = Entry.objects.filter(subject=label_of(Person), subject_id=person_id, number__lt=Subquery(noted))
    dates = (rebuilt(Person, entry).medical_due_on for entry in copies.order_by("-number"))
    return next((each for each in dates if each != due_on), due_on)


@compiled
def _rows_of(people: list[int]) -> QuerySet[Person, Any]:
    """A row for each person, with each of their medicals and notes."""
    medical = ("pk", "entered_at", "voiding__at", "examined_on", "fit", "medical_class", "next_due")
    rows = Person.objects.filter(pk__among=people).order_by()
    return rows.values_list(
        "pk",
        "medical_due_on",
        Subquery(Policy.objects.values("medical_classes")[:1]),
        *(f"medicals__{name}" for name in medical),
        *(f"due_date_notes__{name}" for name in ("pk", "due_on", "trusted", "entered_at")),
    )
