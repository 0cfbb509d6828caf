"""Answers that reached the server after the deadline."""

from collections.abc import Iterable

from django.db.models import Count, Exists, F, OuterRef
from django.urls import reverse
from django.utils import timezone
from django.utils.translation import gettext as _

from core.audit import ledger
from core.audit.hashing import canonical, digest_of
from core.errors import Refusal
from core.notices.services import compose, deliver, tell
from core.staff.models import Appointment, Person
from core.staff.roles import Role
from quizzes.attempts.late_answers import notices
from quizzes.attempts.models import EXAMINERS, Answer, Attempt, LateDecision, Review
from quizzes.attempts.models.result import Cause
from quizzes.attempts.models.supervision import undecided_answers
from quizzes.attempts.results.services import remark
from quizzes.attempts.sittings.permissions import check_examiner, reason_given
from quizzes.attempts.sittings.queries import late_papers_for


def may_know_keys(attempt: Attempt) -> bool:
    """Whether the candidate could have been shown the right answers since the deadline."""
    if attempt.quiz.review == Review.AFTER_SITTING:
        return not (attempt.sitting and attempt.sitting.is_open)
    return attempt.quiz.review != Review.NEVER


def fingerprint(answers: Iterable[Answer]) -> str:
    """Names exactly these late answers, so that none is decided unseen."""
    return digest_of(canonical([[each.pk, each.sequence] for each in answers]))


@ledger.writing()
def decide(*, actor: Person, attempt: Attempt, accept: bool, reason: str, seen: str) -> Attempt:
    """All that wait are decided together, so that nobody can pick out the right ones."""
    attempt = Attempt.objects.select_for_update().get(pk=attempt.pk)
    check_examiner(actor, attempt.sitting, attempt.person)
    answers = list(undecided_answers().filter(attempt=attempt).select_for_update(of=["self"]))
    if not answers:
        raise Refusal("nothing_late", _("No late answer of this paper is waiting."))
    if seen != fingerprint(answers):
        raise Refusal("more_arrived", _("More answers have arrived. Look at them, then decide again."))
    reason = reason_given(reason)
    decisions = [
        LateDecision(
            answer=each,
            sequence=each.sequence,
            in_time=each.response,
            late=each.late_response,
            accepted=accept,
            reason=reason,
            examiner=actor,
            at=timezone.now(),
        )
        for each in answers
    ]
    ledger.create_all(decisions, "exam.late_accepted" if accept else "exam.late_declined", actor)
    if accept:
        accepted = attempt.answers.filter(pk__in=[each.pk for each in answers])
        accepted.update(response=F("late_response"), late_response=None)
        remark(attempt, actor=actor, cause=Cause.LATE_ACCEPTED, reason=reason)
    tell(
        notices.LATE_ACCEPTED if accept else notices.LATE_DECLINED,
        [attempt.person],
        event=decisions[0].pk,
        link=attempt.get_absolute_url(),
        reason=reason,
    )
    return Attempt.objects.get(pk=attempt.pk)


def _deciders(paper: Attempt, examiner: Person) -> list[Person]:
    """The nearest who can decide: its examiner, their successors, the candidate's officers, a principal."""
    posts = examiner.appointments.filter(role__in=EXAMINERS)
    held = Appointment.objects.in_force()
    successors = held.filter(Exists(posts.filter(role=OuterRef("role"), place=OuterRef("place"))))
    local = held.filter(role__in=EXAMINERS).over(paper.person.place)
    for group in (posts, successors, local, held.filter(role=Role.PRINCIPAL)):
        people = Person.objects.filter(pk__in=group.values("person"))
        if able := [each for each in people if late_papers_for(each).filter(pk=paper.pk).exists()]:
            return able
    return []


def tell_examiners() -> None:
    """Once for each paper, and again if more answers arrive after a decision or it changes hands."""
    papers = Attempt.objects.filter(pk__in=undecided_answers().values("attempt")).defer("paper")
    deliver(
        notice
        for paper in papers.select_related("person", "sitting__examiner").annotate(
            decided=Count("answers__late_decisions")
        )
        if paper.sitting
        for notice in compose(
            notices.LATE_WAITING,
            _deciders(paper, paper.sitting.examiner),
            event=f"{paper.pk}/{vars(paper)['decided']}",
            link=reverse("attempts:late_answers", args=[paper.pk]),
            person=paper.person,
        )
    )
