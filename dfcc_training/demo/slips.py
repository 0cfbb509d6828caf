"""Slip 9 on its round of the stations, and a made-up draft that is never published."""

from datetime import timedelta

from django.forms import model_to_dict

from core.dates import today
from core.staff.models import Person
from quizzes.rulebook.circulation import readers
from quizzes.rulebook.models import Change, Slip
from quizzes.rulebook.services.drafting import draft_slip, set_change
from quizzes.rulebook.services.publishing import acknowledge, circulate

# A large demo would otherwise spend its time on acknowledgements.
_MOST_READERS = 300
_MADE_UP = {
    "label": "(demo)",
    "digest": "Made up for the demo, and not a rule: this clause only shows how a change is previewed.",
    "digest_hi": "डेमो के लिए काल्पनिक, यह नियम नहीं है: यह खंड केवल दिखाता है कि बदलाव का पूर्वावलोकन कैसे होता है।",
}


def prepare(*, instructor: Person, yet_to_read: Person) -> None:
    slip = circulate(actor=instructor, slip=Slip.objects.get(book__code="DFCR", number=9))
    others = readers().exclude(pk=yet_to_read.pk).order_by("employee_id")
    for place, person in enumerate(others[:_MOST_READERS], 1):
        if place % 7:
            acknowledge(actor=person, slip=slip)
    _draft_on(slip, instructor)


def _draft_on(real: Slip, instructor: Person) -> None:
    version = real.versions.get()
    dates = {"issued_on": today(), "in_force_on": today() + timedelta(days=14)}
    set_change(
        actor=instructor,
        slip=draft_slip(actor=instructor, book=real.book, number=999, **dates),
        change=Change.SUBSTITUTE,
        reference=version.rule.reference,
        title=f"Made up for the demo: {version.title}",
        title_hi=f"डेमो के लिए काल्पनिक: {version.title_hi}",
        clauses=[*(model_to_dict(clause, list(_MADE_UP)) for clause in version.clauses.all()), _MADE_UP],
    )
