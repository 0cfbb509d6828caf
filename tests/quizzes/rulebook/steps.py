from datetime import timedelta

from core.dates import today
from quizzes.rulebook.models import Book
from quizzes.rulebook.questions import Question
from quizzes.rulebook.services import acknowledging, circulars
from quizzes.rulebook.services.drafting import draft_slip, set_change
from quizzes.rulebook.services.publishing import fingerprint, publish
from tests.world import signer

CLAUSES = [{"label": "(a)", "digest": "A made-up clause."}]


def draft(world, change="substitute", reference="GR 199", *, number=50, days=0, clauses=CLAUSES):
    actor, book = world.instructor, Book.objects.get(code="DFCR")
    dates = {"issued_on": today(), "in_force_on": today() + timedelta(days=days)}
    slip = draft_slip(actor=actor, book=book, number=number, **dates)
    set_change(actor=actor, slip=slip, change=change, reference=reference, title="Made up", clauses=clauses)
    return slip


def published(world, slip):
    return publish(actor=world.instructor, slip=slip, previewed=fingerprint(slip))


QUESTION = Question("Which lamp?", ["Red", "Green", "White"], 2, "कौन सी बत्ती?", ["लाल", "हरी", "सफ़ेद"])


def issued(by, **terms):
    usual = {
        "number": "7/A",
        "title": "Fog",
        "issued_on": today(),
        "text": "Test the lamp.",
        "cadres": ["sm"],
    }
    return circulars.issue(signer=signer(by), terms=circulars.Terms(**usual | terms))


def from_paper(by, document, *people, day=None):
    return acknowledging.record_paper(
        signer=signer(by), document=document, people=people, signed_on=day or today()
    )
