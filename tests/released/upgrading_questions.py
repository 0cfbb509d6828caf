"""Approves a release's questions, loads today's over them, starts an exam, and writes down what it met."""

import json
import sys
from datetime import timedelta
from hashlib import sha256
from pathlib import Path

import django
import time_machine

from tests.released.releases import Release


def wording():
    from quizzes.attempts.models import Quiz
    from quizzes.rulebook.models import Book, Clause, RuleVersion

    versions = RuleVersion.objects.exclude(rule__versions__slip__shipped=False)
    titled = (Book.objects.all(), versions, Quiz.objects.exclude(key=""))
    rows = [row for each in titled for row in each.values_list("title", "title_hi")]
    rows += Clause.objects.filter(version__in=versions).values_list("digest", "digest_hi")
    return sorted({text for row in rows for text in row})


def papers():
    from quizzes.attempts.models import Answer, Attempt

    return sha256(
        str([list(each.objects.order_by("pk").values()) for each in (Attempt, Answer)]).encode()
    ).hexdigest()


def edit_here():
    """Gives official wording and digests of its own to a clause that a later release corrects."""
    from core.staff.models import Person
    from quizzes.rulebook.models import Clause
    from quizzes.rulebook.services.publishing import set_wording

    clauses = Clause.objects.filter(version__rule__reference="GR 273(3)")
    principal = Person.objects.get(username="principal")
    set_wording(actor=principal, clause=clauses.get(), official="Made up.", official_hi="")
    clauses.update(digest="Ours", digest_hi="Ours")
    return list(clauses.values())


def upgrade():
    from django.core.management import call_command

    from core.dates import today
    from core.notices.models import Notice
    from core.staff.models import Person
    from quizzes.attempts.exams.services import start
    from quizzes.attempts.models import Attempt, Quiz
    from quizzes.attempts.sittings.services import open_sitting
    from quizzes.bank.models import Question, QuestionVersion
    from quizzes.bank.services import approve
    from quizzes.rulebook.models import Clause

    def in_exams():
        return dict(QuestionVersion.objects.drawable_on(today(), for_exam=True).values_list("question", "pk"))

    def approve_shipped():
        waiting = QuestionVersion.objects.live_on(today()).filter(author=None)
        return len(approve(actor=Person.objects.get(username="principal"), versions=waiting))

    approve_shipped()
    found = {"before": in_exams(), "sat": papers()}
    edited = edit_here()
    call_command("load_rulebook")
    found |= {"meanwhile": in_exams(), "wording": wording()}
    found |= {
        "sat_after": papers(),
        "edits_kept": edited == list(Clause.objects.filter(digest="Ours").values()),
    }
    left = Question.objects.filter(pk__in=found["before"].keys() - found["meanwhile"].keys())
    found["left"] = dict(left.values_list("key", "pk"))
    found["notices"] = sorted({each.code for each in Notice.objects.filter(code__startswith="question.")})
    sitting = open_sitting(
        actor=Person.objects.get(username="ti"), quiz=Quiz.objects.get(key="competency-exam")
    )
    busy = Attempt.objects.filter(sitting__isnull=False).values("person")
    candidate = Person.objects.filter(post="SM", place__parent=Person.objects.get(username="sm").place.parent)
    attempt = start(actor=candidate.exclude(pk__in=busy).first(), quiz=sitting.quiz, code=sitting.code)
    found["paper"] = list(attempt.answers.exclude(version=None).values_list("version", flat=True))
    found |= {"reworded": approve_shipped(), "after": in_exams()}
    call_command("verify_audit")
    return found


def main(folder, report):
    from django.core.management import call_command

    with time_machine.travel(Release(Path(folder)).made_at + timedelta(hours=1)):
        django.setup()
        call_command("migrate", verbosity=0)
        Path(report).write_text(json.dumps(upgrade()))


if __name__ == "__main__":
    main(*sys.argv[1:])
