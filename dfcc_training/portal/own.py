"""What station staff see of their own on the home page."""

from typing import Any

from django.db.models import Q

from competency.assurances.queries import to_do_for
from competency.extensions.queries import open_cases_of
from competency.refreshers.rules import LIVE
from competency.requirements.clearance import clearances
from competency.requirements.service_record import service_records
from competency.roster.duties.days import coming_work
from competency.roster.sign_on.queries import own_turn
from core.dates import today
from core.staff.models import Person
from quizzes.attempts.exams.queries import due_for, in_hand
from quizzes.rulebook import circulation


def panels(user: Person) -> dict[str, Any]:
    """For `portal/home/own.html`. Empty for someone with no operating post."""
    if not user.post:
        return {}
    ahead = user.bookings.with_resit_day().filter(Q(state__in=LIVE) | Q(resit_on__gte=today()))
    own_bookings = list(ahead.select_related("course__kind").order_by("course__first_day"))
    records = service_records([user.pk], [user.place_id] if user.place_id else [])
    return {
        "fitness": clearances([user], user, records=records).get(user.pk),
        "turn": own_turn(user, records),
        "own_duties": coming_work(user, 1, records),
        "in_hand": in_hand(user),
        "due": due_for(user),
        "slips_to_read": circulation.unacknowledged([user.pk]).get(user.pk),
        "own_assurances": to_do_for(user),
        "own_case": open_cases_of([user.pk]).get(user.pk),
        "own_bookings": own_bookings,
        "own_booking": next((each for each in own_bookings if each.renews), None),
    }
