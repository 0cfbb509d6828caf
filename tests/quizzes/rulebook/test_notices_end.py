import pytest

from core.dates import today
from core.notices.ending import end_untrue_for
from core.staff.services.people import change_person
from quizzes.rulebook.services.publishing import acknowledge
from quizzes.rulebook.services.redating import redate
from tests.competency.steps import in_days
from tests.core.notices.steps import standing
from tests.quizzes.rulebook.steps import draft, published
from tests.world import SERVER

pytestmark = pytest.mark.usefixtures("book")


def test_a_slip_is_asked_of_staff_until_they_acknowledge_it_or_leave_their_post(world):
    readers = world.sm, world.mts, world.person()
    acknowledge(actor=world.sm, slip=published(world, draft(world)))
    change_person(actor=SERVER, person=world.mts, post="")
    for reader in readers:
        end_untrue_for(reader)
    assert [bool(reader.notices.get(code="slip.to_acknowledge").ended_at) for reader in readers] == [
        True,
        True,
        False,
    ]


def test_only_the_latest_date_of_a_slip_stands(world):
    reader = world.sm
    slip = published(world, draft(world, days=9))
    for days in (5, 2):
        redate(actor=world.instructor, slip=slip, issued_on=today(), in_force_on=in_days(days), reason="Slip")
    assert standing(reader, "slip.") == ["to_acknowledge", "redated"]
