"""Giving marks, countersigning them or sending them back, and voiding a mistake."""

from collections.abc import Collection, Mapping
from datetime import date

from django.utils.translation import gettext as _

from competency.certificates.facts import reason_fact
from competency.oversight.grading import notices, permissions, rules, statements
from competency.oversight.grading.rules import Marks
from competency.oversight.grading.statements import Confidential
from competency.oversight.models import Grading, GradingDecision, GradingVoiding
from core.audit import ledger
from core.dates import today
from core.errors import Refusal
from core.staff.models import Meaning, Person
from core.staff.signing import Signer, Statement, sign

MOST_AT_ONCE = 200


def _check_count(chosen: Collection[object]) -> None:
    if not 0 < len(chosen) <= MOST_AT_ONCE:
        raise Refusal("people_needed", _("Choose from 1 to %(most)s people.") % {"most": MOST_AT_ONCE})


def _drafted(
    marks: Mapping[Person, Marks], graded_on: date | None, remarks: Mapping[Person, str] | None
) -> list[Grading]:
    _check_count(marks)
    if graded_on and graded_on > today():
        raise Refusal("future_day", _("This day cannot be in the future."), field="graded_on")
    for person, given in marks.items():
        if not all(0 <= mark <= most for mark, most in zip(given, rules.FULL_MARKS, strict=True)):
            message = _("A mark of %(person)s is below 0 or above full marks.")
            raise Refusal("bad_marks", message % {"person": person})
    people = Person.objects.filter(pk__in=[each.pk for each in marks])
    return [
        Grading(
            person=person,
            graded_on=graded_on or today(),
            safety_category=rules.category_of(marks[person]),
            remark=(remarks or {}).get(person, ""),
            **marks[person]._asdict(),
        )
        for person in people.select_related("place__parent__parent__parent")
    ]


def _sheet(actor: Person, drafted: list[Grading]) -> Statement:
    people = [each.person for each in drafted]
    authority = permissions.check_grade(actor, people)
    same_day = Grading.objects.countersigned().filter(person__in=people, graded_on=drafted[0].graded_on)
    if twin := same_day.first():
        message = _("%(person)s already has this on record for that day. If it is wrong, void it first.")
        raise Refusal("already_recorded", message % {"person": twin.person})
    return Confidential(
        Meaning.GRADE, authority, [statements.table_of(drafted)], statements.warnings_on(drafted)
    )


def draft_gradings(
    *,
    actor: Person,
    marks: Mapping[Person, Marks],
    graded_on: date | None = None,
    remarks: Mapping[Person, str] | None = None,
) -> Statement:
    return _sheet(actor, _drafted(marks, graded_on, remarks))


@ledger.writing()
def record_gradings(
    *,
    signer: Signer,
    marks: Mapping[Person, Marks],
    graded_on: date | None = None,
    remarks: Mapping[Person, str] | None = None,
) -> list[Grading]:
    """One signature for all, or nothing. None of them counts until it is countersigned."""
    drafted = _drafted(marks, graded_on, remarks)
    signature = sign(signer, _sheet(signer.person, drafted))
    for grading in drafted:
        grading.signature = signature
    ledger.create_all(drafted, "grading.recorded", signer.person)
    notices.ask_to_countersign(drafted)
    return drafted


def _afresh(gradings: Collection[Grading]) -> list[Grading]:
    _check_count(gradings)
    found = Grading.objects.filter(pk__in=[each.pk for each in gradings]).order_by("pk")
    related = ("person__place__parent__parent__parent", "signature", "decision", "voiding")
    return list(found.select_related(*related).defer("signature__content"))


def draft_countersign(*, actor: Person, gradings: Collection[Grading]) -> Statement:
    fresh = _afresh(gradings)
    authority = permissions.check_decide(actor, fresh)
    facts = [statements.table_of(fresh)]
    return Confidential(Meaning.COUNTERSIGN_GRADE, authority, facts, statements.warnings_on(fresh))


@ledger.writing()
def countersign(*, signer: Signer, gradings: Collection[Grading]) -> list[GradingDecision]:
    signature = sign(signer, draft_countersign(actor=signer.person, gradings=gradings))
    fresh = _afresh(gradings)
    decisions = [GradingDecision(grading=each, agreed=True, signature=signature) for each in fresh]
    ledger.create_all(decisions, "grading.countersigned", signer.person)
    notices.tell_graded(fresh)
    return decisions


def draft_send_back(*, actor: Person, grading: Grading, reason: str) -> Statement:
    [fresh] = _afresh([grading])
    authority = permissions.check_decide(actor, [fresh])
    return Confidential(Meaning.RETURN_GRADE, authority, [*statements.facts_of(fresh), reason_fact(reason)])


@ledger.writing()
def send_back(*, signer: Signer, grading: Grading, reason: str) -> GradingDecision:
    signature = sign(signer, draft_send_back(actor=signer.person, grading=grading, reason=reason))
    [fresh] = _afresh([grading])
    decision = GradingDecision(grading=fresh, agreed=False, remark=reason, signature=signature)
    ledger.save(decision, "grading.sent_back", signer.person)
    notices.ask_to_grade_again([fresh])
    return decision


def draft_void(*, actor: Person, grading: Grading, reason: str) -> Statement:
    [fresh] = _afresh([grading])
    authority = permissions.check_void(actor, fresh)
    facts = [*statements.facts_of(fresh), reason_fact(reason)]
    return Confidential(Meaning.VOID_RECORD, authority, facts, statements.void_warnings(fresh))


@ledger.writing()
def void(*, signer: Signer, grading: Grading, reason: str) -> GradingVoiding:
    signature = sign(signer, draft_void(actor=signer.person, grading=grading, reason=reason))
    [fresh] = _afresh([grading])
    voiding = GradingVoiding(grading=fresh, reason=reason, signature=signature)
    ledger.save(voiding, "grading.voided", signer.person)
    notices.tell_voided(fresh, signer.person)
    return voiding
