"""Who counts in which figure. The roll and each status come from the register report's own code."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from datetime import date, timedelta

from django.db.models import F, Q

from competency.certificates.cover import histories
from competency.certificates.rules.cover import History, governing
from competency.medicals import rules as medicals
from competency.medicals.requirement import MedicalRequirement
from competency.oversight.grading.queries import categories_on
from competency.oversight.models import Counselling
from competency.oversight.rules import SafetyCategory
from competency.oversight.visits.queries import due_on
from competency.refreshers.models import Correction, Result
from competency.refreshers.models.course import is_refresher
from competency.requirements.clearance import DUE_DAYS
from competency.requirements.modes import Modes
from competency.requirements.rules import FOR_EVER, Mode, Work, mode_spans
from competency.roster.models import Breach
from core.dates import day_of, start_of
from core.staff.models import Person, Place
from core.staff.posts import CADRE_OF
from core.staff.roles import RECORD_READERS, PlaceKind
from dfcc_training.portal.monthly_statement.figures import Figure, Line
from dfcc_training.portal.monthly_statement.months import counted_on, last_day_of
from dfcc_training.portal.reports import staff
from dfcc_training.portal.reports.cover import cover_at, listed_under
from dfcc_training.portal.reports.report import Asked
from quizzes.rulebook.circulation import pending_on

Counted = Iterator[tuple[str, date | None]]
_CATEGORY = {each: Figure(f"category_{each.lower()}") for each in SafetyCategory}
_SOON = timedelta(days=DUE_DAYS)


def count(reader: Person, place: Place | None, months: Sequence[date]) -> list[list[Line]]:
    """The lines of each month, with nothing yet withheld. A person's records are read once for all months."""
    days = [Asked(reader, RECORD_READERS, counted_on(month), place=place) for month in months]
    rolls = [_roll(asked) for asked in days]
    ids = list({line.person_id for roll in rolls for line in roll})
    certificates, examinations, modes = histories(ids), _medical_facts(ids), Modes(ids)
    refreshed = _given_by_refreshers(min(months).replace(day=1))
    stations = set(Place.objects.filter(kind=PlaceKind.STATION).values_list("pk", flat=True))
    for asked, roll in zip(days, rolls, strict=True):
        for line in roll:
            history = certificates[line.person_id]
            line.counts_in.update(_of_certificate(history, line.cadre, asked, refreshed))
            work = Work(
                line.cadre, asked.moment, FOR_EVER, line.place_id if line.place_id in stations else None
            )
            changes = modes.changes(MedicalRequirement.code, line.person_id, work, None)
            if next(mode_spans(changes, work.starts_at, work.ends_at))[2] != Mode.OFF:
                line.counts_in.update(
                    _of_medical(examinations[line.person_id], work, asked.on, history.left_on)
                )
        _add_supervision({line.person_id: line for line in roll}, asked)
        roll.extend(_breaches(asked))
    return rolls


def _roll(asked: Asked) -> list[Line]:
    return [
        Line(pk, name, employee_id, place_id, CADRE_OF[post], {Figure.ON_ROLL: None})
        for pk, name, employee_id, place_id, post in staff.roll_of(asked)
    ]


def _given_by_refreshers(since: date) -> set[int]:
    """The ids of certificates."""
    lately = Q(is_refresher("booking__course__"), certificate__issued_on__gte=since)
    first, later = (
        model.objects.filter(lately).order_by().values_list("certificate", flat=True)
        for model in (Result, Correction)
    )
    return set(first.union(later))


def _of_certificate(history: History, cadre: str, asked: Asked, refreshed: set[int]) -> Counted:
    term = governing(history, cadre, asked.moment)
    last_day = term.last_day_at(asked.moment) if term else None
    status = cover_at(history, cadre, asked.moment)
    for heading in listed_under(status, (last_day - asked.on).days if last_day else None):
        yield heading, last_day
    if term and (issued_on := day_of(term.starts_at)) >= asked.on.replace(day=1):
        # A first certificate renews nothing, unless the one before it was never entered.
        renews = any(each.cadre == cadre and each.starts_at < term.starts_at for each in history.terms)
        if renews or term.certificate_id in refreshed:
            yield Figure.REFRESHER_DONE, issued_on


def _medical_facts(person_ids: list[int]) -> dict[int, list[medicals.Fact]]:
    facts = defaultdict(list)
    for each in MedicalRequirement().read(person_ids):
        if each.voided_at == FOR_EVER:
            facts[each.person_id].append(each.fact)
    return facts


def _of_medical(facts: Sequence[medicals.Fact], work: Work, day: date, left_on: date | None) -> Counted:
    """No figure tells a result: someone found unfit is done, and neither due nor overdue."""
    known = [each for each in facts if not isinstance(each, medicals.Examined) or each.on <= day]
    examined_on = max((each.on for each in known if isinstance(each, medicals.Examined)), default=None)
    if examined_on and examined_on >= day.replace(day=1):
        yield Figure.MEDICAL_DONE, examined_on
    for gap in medicals.gaps(known, work):
        due = gap.day if isinstance(gap, medicals.MedicalGap) else None
        if gap.reason == medicals.Lacking.NO_MEDICAL and due is None:
            yield Figure.NO_MEDICAL, None
        elif gap.reason == medicals.Lacking.MEDICAL_OVERDUE and due:
            if due < day:
                yield Figure.MEDICAL_OVERDUE, due
            elif due <= day + _SOON and not (left_on and left_on <= due):
                yield Figure.MEDICAL_DUE, due


def _add_supervision(roll: dict[int, Line], asked: Asked) -> None:
    ids, month = list(roll), asked.on.replace(day=1)
    month_ends = last_day_of(month)
    categories = categories_on(ids, asked.on)
    for pk, line in roll.items():
        graded = categories.get(pk)
        line.counts_in[_CATEGORY[graded.category] if graded else Figure.NO_CATEGORY] = None
    for pk, due in due_on(ids, asked.on).items():
        if due.is_due(month_ends):
            roll[pk].counts_in[Figure.COUNSELLING_DUE] = due.due_on
    given = Counselling.objects.not_voided().filter(person__among=ids, counselled_on__lte=asked.on)
    for pk, day in (
        given.filter(counselled_on__gte=month)
        .order_by("counselled_on")
        .values_list("person", "counselled_on")
    ):
        roll[pk].counts_in[Figure.COUNSELLING_DONE] = day
    unsigned = given.exclude(acknowledgement__at__lte=asked.moment).values_list("person", flat=True)
    for pk in {*pending_on(ids, asked.on), *unsigned}:
        roll[pk].counts_in[Figure.ACKNOWLEDGEMENTS_PENDING] = None


def _breaches(asked: Asked) -> Iterator[Line]:
    """Each counts at the station where it happened, whoever worked there. Its reason is never read."""
    places = [asked.place.pk] if asked.place else asked.user.place_ids(*RECORD_READERS)
    begun = Breach.objects.visible_to(asked.user).filter(
        station__within=places, starts_at__range=(start_of(asked.on.replace(day=1)), asked.moment)
    )
    # One that ends as it starts was undone by an earlier handover.
    rows = begun.exclude(ends_at=F("starts_at")).order_by("starts_at", "pk")
    for pk, name, employee_id, station, post, at in rows.values_list(
        "person", "person__name", "person__employee_id", "station", "sign_on__duty__post", "starts_at"
    ):
        yield Line(pk, name, employee_id, station, CADRE_OF[post], {Figure.BREACHES: day_of(at)})
