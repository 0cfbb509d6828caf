from datetime import timedelta

from core.dates import today
from quizzes.rulebook.models import Book
from quizzes.rulebook.services.drafting import draft_slip, set_change
from quizzes.rulebook.services.publishing import fingerprint, publish

CLAUSES = [{"label": "(a)", "digest": "A made-up clause."}]


def draft(world, change="substitute", reference="GR 199", *, number=50, days=0, clauses=CLAUSES):
    actor, book = world.instructor, Book.objects.get(code="DFCR")
    dates = {"issued_on": today(), "in_force_on": today() + timedelta(days=days)}
    slip = draft_slip(actor=actor, book=book, number=number, **dates)
    set_change(actor=actor, slip=slip, change=change, reference=reference, title="Made up", clauses=clauses)
    return slip


def published(world, slip):
    return publish(actor=world.instructor, slip=slip, previewed=fingerprint(slip))
