"""A principal issues certificates: one, or a whole batch under one signature."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from datetime import date

from django.db.models import Max
from django.utils import timezone
from django.utils.translation import gettext as _

from competency.certificates import clock, effects, notices, numbering, permissions, practicals
from competency.certificates.cover import histories
from competency.certificates.facts import holder_facts
from competency.certificates.models import Certificate
from competency.certificates.rules.cover import History, Term, governing
from competency.certificates.rules.limits import certificate_limit, may_issue
from competency.certificates.services.standings import announce
from core.audit import ledger
from core.dates import day_of, show_day, today
from core.errors import Refusal
from core.notices.services import compose, deliver
from core.staff.authority import require_anywhere
from core.staff.models import Appointment, Meaning, Person, Policy, Signature
from core.staff.posts import Cadre
from core.staff.roles import Role
from core.staff.signing import Fact, Signer, Statement, sign
from quizzes.attempts.models import Attempt
from quizzes.attempts.results import evidence

BATCH_LIMIT = 200
# The rule sets no pass mark, so marks below this are only pointed out: 8 is more often a slip for 80.
_LOW_MARKS = 40


@dataclass(frozen=True)
class Candidate:
    """Someone who passed, with their marks in per cent or the exam that they sat."""

    person: Person
    marks: int | None = None
    exam: Attempt | None = None
    # Where it is not their own, as before a promotion.
    cadre: str = ""
    # The id of an observed assessment, as their oral and practical examination.
    assessment: int | None = None


def draft_issue(
    *,
    actor: Person,
    candidates: Sequence[Candidate],
    examined_on: date,
    last_day: date | None = None,
    authority: Appointment | None = None,
) -> Statement:
    """`authority` is for a caller that has already found the principal's appointment at one institute."""
    authority = authority or require_anywhere(actor, Role.PRINCIPAL)
    assert authority.place is not None
    check_institute(authority.place.is_dfccil_institute, today())
    last_day = last_day or certificate_limit(today())
    check_last_day(today(), last_day)
    if examined_on > today():
        raise Refusal("future_exam", _("The examination cannot be in the future."), field="examined_on")
    candidates = _checked(actor, candidates)
    found = histories(candidate.person.pk for candidate in candidates)
    # Else the new certificate would not be the newest, or would fall with a revocation that came before it.
    earlier = Certificate.objects.not_voided().filter(person__in=list(found))
    clock.check_after(*earlier.aggregate(Max("starts_at"), Max("revocation__at")).values())
    for candidate in candidates:
        check_day_free(candidate.person, found[candidate.person.pk], candidate.cadre, today())
    facts = [
        Fact("institute", _("Issued by"), authority.place.name),
        Fact("examined_on", _("Examined on"), examined_on),
        Fact("issued_on", _("Issued on"), today()),
        Fact("last_day", _("Valid up to"), last_day),
        Fact("candidates", _("Staff who passed"), _rows(candidates)),
    ]
    warnings = [text for each in candidates for text in _warnings(each, found[each.person.pk], last_day)]
    replaced = (governing(found[each.person.pk], each.cadre, timezone.now()) for each in candidates)
    warnings += effects.of_ending([term.certificate_id for term in replaced if term])
    return Statement(Meaning.ISSUE, authority, facts, warnings)


@ledger.writing()
def issue(
    *, signer: Signer, candidates: Sequence[Candidate], examined_on: date, last_day: date | None = None
) -> list[Certificate]:
    """With no last day, the certificates run for the full three years."""
    statement = draft_issue(
        actor=signer.person, candidates=candidates, examined_on=examined_on, last_day=last_day
    )
    return issue_under(
        sign(signer, statement), candidates=candidates, examined_on=examined_on, last_day=last_day
    )


def issue_under(
    signature: Signature, *, candidates: Sequence[Candidate], examined_on: date, last_day: date | None = None
) -> list[Certificate]:
    """The signature must be on a statement that holds the facts of `draft_issue`, drafted under this lock."""
    institute, issued_on = signature.appointment.place, day_of(signature.signed_at)
    assert institute is not None
    numbers = numbering.next_numbers(institute, issued_on, len(candidates))
    certificates = [
        Certificate(
            person=candidate.person,
            holder_name=candidate.person.name,
            holder_employee_id=candidate.person.employee_id,
            cadre=candidate.cadre,
            number=number,
            number_key=numbering.number_key(institute.name, number),
            institute=institute.name,
            issued_on=issued_on,
            starts_at=signature.signed_at,
            last_day=last_day or certificate_limit(issued_on),
            examined_on=examined_on,
            marks=candidate.marks,
            exam=candidate.exam,
            signature=signature,
            entered_at=signature.signed_at,
        )
        for candidate, number in zip(_afresh(candidates), numbers, strict=True)
    ]
    ledger.create_all(certificates, "certificate.issued", signature.person)
    if assessments := [each.assessment for each in candidates if each.assessment]:
        practicals.keeper().attach(assessments, signature)
    announce([certificate.person_id for certificate in certificates], signature.person)
    _tell_holders(certificates)
    return certificates


def check_institute(is_dfccil_institute: bool, issued_on: date) -> None:
    commissioned_on = Policy.current().commissioned_on
    if commissioned_on and not may_issue(
        is_dfccil_institute=is_dfccil_institute, commissioned_on=commissioned_on, issued_on=issued_on
    ):
        message = _("Since %(day)s only the DFCCIL Training Institute issues certificates (SR 93(1)/1(a)).")
        raise Refusal("institute_superseded", message % {"day": show_day(commissioned_on)}, field="institute")


def check_last_day(issued_on: date, last_day: date) -> None:
    if last_day < issued_on:
        raise Refusal(
            "ends_before_issue", _("Validity cannot end before the day of issue."), field="last_day"
        )
    if last_day > (limit := certificate_limit(issued_on)):
        message = _("A certificate runs for three years at most (SR 93(1)/1(a)). Give %(limit)s or earlier.")
        raise Refusal("too_long", message % {"limit": show_day(limit)}, field="last_day")


def check_day_free(person: Person, history: History, cadre: str, issued_on: date) -> None:
    """Of two from one day, neither would plainly be the newer. This also stops a form sent twice."""
    same_day = [term for term in history.terms if term.cadre == cadre and day_of(term.starts_at) == issued_on]
    if not same_day:
        return
    if same_day[0].revoked_at:
        message = _("%(person)s has a revoked certificate issued on %(day)s. A new one needs a later day.")
    else:
        message = _(
            "%(person)s already has a certificate issued on %(day)s. If that one is wrong, void it first."
        )
    raise Refusal("same_day", message % {"person": person, "day": show_day(issued_on)})


def check_marks(candidate: Candidate) -> None:
    if not (candidate.exam if candidate.marks is None else 0 <= candidate.marks <= 100):
        message = _("Give the marks of %(person)s, from 0 to 100, or the exam that they passed.")
        raise Refusal("no_result", message % {"person": candidate.person})


def _afresh(candidates: Sequence[Candidate]) -> list[Candidate]:
    people = Person.objects.in_bulk([candidate.person.pk for candidate in candidates])
    return [
        replace(each, person=people[each.person.pk], cadre=each.cadre or people[each.person.pk].cadre or "")
        for each in candidates
    ]


def _checked(actor: Person, candidates: Sequence[Candidate]) -> list[Candidate]:
    if not 0 < len(candidates) <= BATCH_LIMIT:
        raise Refusal("batch_size", _("Choose from 1 to %(limit)s people.") % {"limit": BATCH_LIMIT})
    if len({candidate.person.pk for candidate in candidates}) < len(candidates):
        raise Refusal("named_twice", _("Someone is named twice."))
    candidates = _afresh(candidates)
    for candidate in candidates:
        permissions.check_not_own(actor, candidate.person)
        permissions.check_serving(candidate.person)
        if candidate.exam:
            evidence.check(candidate.exam, candidate.person)
        check_marks(candidate)
    return candidates


def _rows(candidates: Sequence[Candidate]) -> list[list[Fact]]:
    if all(each.assessment is None for each in candidates):
        return [_row(each) for each in candidates]
    return [[*_row(each), practicals.fact(each.assessment, each.person)] for each in candidates]


def _row(candidate: Candidate) -> list[Fact]:
    return [
        *holder_facts(candidate.person),
        Fact("cadre", _("Cadre"), Cadre(candidate.cadre)),
        Fact("marks", _("Marks (per cent)"), candidate.marks),
        Fact("exam", _("Exam"), evidence.describe(candidate.exam) if candidate.exam else None),
    ]


def _warnings(candidate: Candidate, history: History, last_day: date) -> Iterator[str]:
    now, person = timezone.now(), candidate.person
    yield from effects.of_cadre(person, candidate.cadre)
    if any(stop.ends_at > now for stop in history.stops):
        yield _("%(person)s is off train duty. A new certificate does not restore them to duty.") % {
            "person": person
        }
    if candidate.marks is not None and candidate.marks < _LOW_MARKS:
        message = _("%(person)s is passed with only %(marks)s per cent. Check the marks.")
        yield message % {"person": person, "marks": candidate.marks}
    if present := governing(history, candidate.cadre, now):
        yield from warnings_on_replacing(present, person, last_day)


def warnings_on_replacing(present: Term, holder: Person, last_day: date) -> Iterator[str]:
    names = {"person": holder}
    if present.revoked_at:
        yield _("The last certificate of %(person)s was revoked.") % names
    elif present.last_day_at(timezone.now()) > last_day:
        yield (
            _(
                "This shortens the validity of competency for %(person)s, since the newest certificate "
                "governs."
            )
            % names
        )


def _tell_holders(certificates: list[Certificate]) -> None:
    deliver(
        notice
        for each in certificates
        for notice in compose(
            notices.ISSUED,
            [each.person],
            event=each.pk,
            link=each.get_absolute_url(),
            number=each.number,
            last_day=each.last_day,
        )
    )
