"""Holds each version of a question against the digests in its acts."""

from collections.abc import Iterator

from django.db.models import Exists, OuterRef, Q
from django.utils.translation import gettext_lazy as _

from core.audit import verification
from core.audit.faults import Fault
from quizzes.bank.models import QuestionAct, QuestionVersion
from quizzes.bank.services.writing import version_digest


def altered_questions() -> Iterator[Fault]:
    text = _("Version %(version)s of question %(question)s is not as it was written.")
    acted_on = Exists(QuestionAct.objects.filter(version=OuterRef("pk")))
    versions = QuestionVersion.objects.filter(Q(acted_on) | Q(author__isnull=False)).order_by("pk")
    for version in versions.select_related("question").prefetch_related("acts").iterator(500):
        pinned = {act.digest for act in version.acts.all()}
        if not pinned or not pinned <= _digests(version):
            yield Fault(text, {"version": version.number, "question": version.question_id})


def _digests(version: QuestionVersion) -> set[str]:
    """Being for exams only belongs to the question, so a later version may have changed it."""
    question = version.question
    choices = [question.exam_only] if question.current_id == version.pk else [True, False]
    return {version_digest(version, exam_only=choice) for choice in choices}


verification.register(altered_questions)
