"""The TI's registers in an inquiry: what they held at the moment, and what entered them afterwards."""

from collections.abc import Collection, Iterator
from dataclasses import dataclass
from datetime import date, datetime

from django.db.models import Model
from django.utils.translation import gettext as _

from competency.oversight import models
from competency.oversight.models import Action, Assessment, ChecklistVersion, Counselling, Grading
from competency.oversight.rules import Finding
from competency.refreshers.models import Booking
from competency.refreshers.rules import State
from core.audit.models import Entry
from core.dates import day_of, show_day, show_moment
from core.staff.models import Person, Place
from dfcc_training.portal.inquiry.records import Records, standing_acknowledgements
from dfcc_training.portal.inquiry.requirements import Told
from quizzes.attempts.models import Result
from quizzes.rulebook.models import Circular, Rule
from quizzes.rulebook.models.circular import lineages

MODELS = (
    *(Counselling, models.CounsellingAcknowledgement, models.CounsellingVoiding),
    *(Assessment, models.AssessmentVoiding),
    *(Action, models.ActionClosure, models.ActionVoiding),
    *(Grading, models.GradingDecision, models.GradingVoiding),
    # A corrected result ends the actions that it had opened.
    Booking,
)
# Of counselling, of assessments and of circulars acknowledged. The staff record has the rest.
LATEST = 5


@dataclass(frozen=True)
class Known:
    # counselling, assessment, action, circular or grading
    kind: str
    day: date
    what: str
    state: str


class RegistersAt:
    """Read once for all the people of an inquiry."""

    def __init__(self, reader: Person, person_ids: Collection[int], moment: datetime) -> None:
        self.moment = moment
        assessed = ChecklistVersion.objects.filter(assessments__person__in=person_ids)
        self._checklists = {each.pk: each for each in assessed}
        planned = Action.objects.filter(person__in=person_ids).values("rule")
        self._rules = dict(Rule.objects.filter(pk__in=planned).values_list("pk", "reference"))
        failed = models.Observation.objects.filter(actions__person__in=person_ids)
        self._failed_in = dict(failed.values_list("pk", "assessment"))
        circulars = Circular.objects.select_related("voiding").defer("text", "text_hi", "questions")
        self._circulars = circulars.in_bulk()
        self._lineages = lineages()
        # From their tables, which are only added to, since the reader's scope of grades is a scope of rows.
        gradings = Grading.objects.visible_to(reader).filter(person__in=person_ids)
        self._gradings = list(gradings.select_related("decision", "voiding"))

    def known(self, person: Person, place: Place | None, then: Records) -> list[Known]:
        """`person` and `place` are as they then were."""
        lineage = self._lineages[place.pk if place else None]
        return [
            *self._grade(person.pk),
            *self._actions(then),
            *self._assessments(then),
            *self._counsellings(then),
            *self._circulars_read(person, lineage, then),
        ]

    def _grade(self, person_id: int) -> Iterator[Known]:
        for each in self._gradings:
            counted = hasattr(each, "decision") and each.decision.agreed and each.decision.at <= self.moment
            voided = hasattr(each, "voiding") and each.voiding.at <= self.moment
            if each.person_id == person_id and counted and not voided:
                yield Known("grading", each.graded_on, _grade(each), _("Countersigned"))
                return

    def _actions(self, then: Records) -> Iterator[Known]:
        ended = {each.action_id for each in then.every(models.ActionClosure)}
        ended |= {each.action_id for each in then.every(models.ActionVoiding)}
        for each in then.every(Action):
            if each.pk not in ended and not self._is_undone(each, then):
                state = _("Overdue") if each.due_on < day_of(self.moment) else _("Not yet closed")
                yield Known("action", day_of(each.opened_at), self._action(each), state)

    def _is_undone(self, action: Action, then: Records) -> bool:
        """The failure that opened it had been voided, or marked again."""
        if action.observation_id:
            return bool(
                then.last(models.AssessmentVoiding, assessment_id=self._failed_in[action.observation_id])
            )
        if action.exam_id:
            return bool((result := then.last(Result, attempt_id=action.exam_id)) and result.passed)
        booking = then.last(Booking, pk=action.booking_id) if action.booking_id else None
        return bool(booking and booking.state != State.FAILED)

    def _assessments(self, then: Records) -> Iterator[Known]:
        voided = {each.assessment_id for each in then.every(models.AssessmentVoiding)}
        standing = (each for each in then.every(Assessment) if each.pk not in voided)
        for each in sorted(standing, key=lambda each: (each.observed_on, each.pk), reverse=True)[:LATEST]:
            what = f"{_('Assessment')}: {self._checklists[each.checklist_id]}"
            yield Known("assessment", each.observed_on, what, _findings(each))

    def _counsellings(self, then: Records) -> Iterator[Known]:
        voided = {each.counselling_id for each in then.every(models.CounsellingVoiding)}
        signed = {each.counselling_id: each.at for each in then.every(models.CounsellingAcknowledgement)}
        standing = (each for each in then.every(Counselling) if each.pk not in voided)
        for each in sorted(standing, key=lambda each: (each.counselled_on, each.pk), reverse=True)[:LATEST]:
            what = " · ".join(filter(None, [_("Counselling"), ", ".join(each.references), each.note]))
            at = signed.get(each.pk)
            state = f"{_('Acknowledged')}: {show_moment(at)}" if at else _("Not acknowledged by then")
            yield Known("counselling", each.counselled_on, what, state)

    def _circulars_read(self, person: Person, lineage: list[int], then: Records) -> Iterator[Known]:
        """All that were owed at that post and place, then the latest that were acknowledged."""
        signed = {each.circular_id: each for each in standing_acknowledgements(then)}
        sent = [
            each
            for each in self._circulars.values()
            if each.circulated_at <= self.moment and not (each.is_voided and each.voiding.at <= self.moment)
        ]
        for each in sent:
            is_running = not each.last_day or each.last_day >= day_of(self.moment)
            if each.pk not in signed and is_running and each.is_for(person.post, lineage):
                yield Known("circular", each.issued_on, _circular(each), _("Not acknowledged by then"))
        for each in [each for each in sent if each.pk in signed][:LATEST]:
            state = f"{_('Acknowledged')}: {show_day(signed[each.pk].day)}"
            yield Known("circular", each.issued_on, _circular(each), state)

    def _action(self, action: Action) -> str:
        due = _("Due by %(day)s") % {"day": show_day(action.due_on)}
        return " · ".join(
            filter(None, [action.get_remedy_display(), self._rules.get(action.rule_id or 0), due])
        )

    def tell(self, entry: Entry, record: Model, now: Records) -> Told | None:
        """A later entry, in words."""
        day = day_of(self.moment)
        parts: list[object]
        match record:
            case Counselling():
                return [
                    _("Counselling recorded"),
                    show_day(record.counselled_on),
                ], record.counselled_on <= day
            case models.CounsellingAcknowledgement():
                [counselling] = now.every(Counselling, pk=record.counselling_id)
                return [_("Counselling acknowledged"), show_day(counselling.counselled_on)], False
            case models.CounsellingVoiding():
                [counselling] = now.every(Counselling, pk=record.counselling_id)
                parts = [_("Counselling voided"), show_day(counselling.counselled_on), record.reason]
                return parts, counselling.counselled_on <= day
            case Assessment():
                parts = [_("Assessment signed"), *self._assessment(record), _findings(record)]
                return parts, record.observed_on <= day
            case models.AssessmentVoiding():
                [assessment] = now.every(Assessment, pk=record.assessment_id)
                parts = [_("Assessment voided"), *self._assessment(assessment), record.reason]
                return parts, assessment.observed_on <= day
            case Action():
                is_new = entry.action == "action.opened"
                name = _("Action of a plan opened") if is_new else _("Action of a plan changed")
                return [name, self._action(record)], False
            case models.ActionClosure():
                [action] = now.every(Action, pk=record.action_id)
                return [_("Action of a plan closed"), self._action(action)], False
            case models.ActionVoiding():
                [action] = now.every(Action, pk=record.action_id)
                parts = [_("Action of a plan voided"), self._action(action), record.reason]
                return parts, action.opened_at <= self.moment
            case Grading() | models.GradingDecision() | models.GradingVoiding():
                return self._of_grading(type(record), entry.subject_id)
        return None

    def _assessment(self, assessment: Assessment) -> list[object]:
        return [self._checklists[assessment.checklist_id], show_day(assessment.observed_on)]

    def _of_grading(self, model: type[Model], pk: int) -> Told | None:
        for each in self._gradings:
            parts: list[object] = [_grade(each), show_day(each.graded_on)]
            reaches_back = each.graded_on <= day_of(self.moment)
            if model is Grading and each.pk == pk:
                return [_("Grading recorded"), *parts], False
            if model is models.GradingDecision and hasattr(each, "decision") and each.decision.pk == pk:
                agreed = each.decision.agreed
                name = _("Grading countersigned") if agreed else _("Grading sent back")
                return [name, *parts], agreed and reaches_back
            if model is models.GradingVoiding and hasattr(each, "voiding") and each.voiding.pk == pk:
                return [_("Grading voided"), *parts, each.voiding.reason], reaches_back
        return None


def _grade(grading: Grading) -> str:
    return _("Grade %(grade)s") % {"grade": grading.safety_category}


def _findings(assessment: Assessment) -> str:
    counts = {
        _("Met"): assessment.met,
        Finding.NOT_MET.label: assessment.not_met,
        _("Not seen"): assessment.not_seen,
    }
    return ", ".join(f"{name}: {count}" for name, count in counts.items())


def _circular(circular: Circular) -> str:
    return f"{circular}: {circular.subject}"
