from datetime import datetime, timedelta

import pytest
from django.db import connection
from django.test.utils import CaptureQueriesContext

from competency.oversight.grading import queries, services
from competency.oversight.models import Grading
from core.audit import ledger, verification
from core.dates import DAY, INDIA, months_on, today
from core.errors import Refusal
from core.notices.ending import end_untrue_for
from core.notices.models import Notice
from core.staff.roles import Role
from core.staff.services.people import change_person, transfer
from core.staff.services.policy import change_policy
from tests.competency.oversight.grading.steps import FAIR, GOOD, POOR, SLEEPY, graded, marked, sent_back
from tests.world import SERVER, also_appoint, signer


@pytest.fixture(autouse=True)
def _morning(time_machine):
    time_machine.move_to(datetime(2027, 3, 9, 9, tzinfo=INDIA).timestamp())


def category(person, day=None):
    found = queries.categories_on([person.pk], day or today())
    return found[person.pk].category if found else None


def told(reader):
    end_untrue_for(reader)
    theirs = Notice.objects.visible_to(reader).pending().filter(code__startswith="grading.")
    return [each.code.removeprefix("grading.") for each in theirs.order_by("pk")]


def refusal(action, *args, **terms):
    with pytest.raises(Refusal) as raised:
        action(*args, **terms)
    return raised.value.code


def test_a_grade_counts_from_its_countersignature(world, time_machine, django_assert_num_queries):
    area, safety, first = world.area, world.safety, today()
    grading = marked(world, world.sm, POOR)
    assert category(world.sm) is None
    assert told(area) == told(safety) == ["to_countersign"]
    time_machine.shift(timedelta(days=2))
    services.countersign(signer=signer(area), gradings=[grading])
    assert category(world.sm, first + DAY) is None
    with django_assert_num_queries(1):
        found = queries.categories_on([world.sm.pk], today())
    assert found == {world.sm.pk: queries.Graded("D", first, months_on(first, 6))}
    assert (told(safety), told(world.sm)) == ([], ["countersigned"])
    change_policy(actor=SERVER, grading_months=3)
    assert queries.categories_on([world.sm.pk], today())[world.sm.pk].due_on == months_on(first, 3)


def test_the_review_says_why_it_is_c_and_when_a_later_grade_stays(world):
    graded(world, world.sm)
    held, later = services.draft_gradings(
        actor=world.ti, marks={world.sm: SLEEPY}, graded_on=today() - DAY
    ).warnings
    assert "has the total for A, but is C" in held
    assert "stays in force" in later
    graded(world, world.sm, SLEEPY, days_ago=1)
    assert category(world.sm) == "A"


def test_only_the_persons_ti_grades_and_all_or_none(world):
    for actor in (world.other.ti, world.safety, world.keeper):
        assert (
            refusal(services.record_gradings, signer=signer(actor), marks={world.sm: GOOD}) == "no_authority"
        )
    sheet = {world.sm: GOOD, world.other.sm: GOOD}
    assert refusal(services.record_gradings, signer=signer(world.ti), marks=sheet) == "no_authority"
    assert refusal(marked, world, world.ti) == "own_record"
    assert refusal(marked, world, world.sm, GOOD._replace(discipline=11)) == "bad_marks"
    assert refusal(marked, world, world.sm, days_ago=-1) == "future_day"
    assert not Grading.objects.exists()


def test_nothing_is_signed_twice(world):
    grading = marked(world, world.sm)
    assert refusal(marked, world, world.sm, FAIR, days_ago=1) == "already_waiting"
    terms = {"signer": signer(world.safety), "gradings": [grading]}
    services.countersign(**terms)
    assert refusal(services.countersign, **terms) == "already_decided"
    assert refusal(marked, world, world.sm) == "already_recorded"


def test_neither_the_grader_nor_the_person_countersigns(world):
    grading = marked(world, world.sm)
    for person in (world.ti, world.sm):
        also_appoint(person, Role.SAFETY, world.unit)
    for actor, code in (
        (world.ti, "same_signer"),
        (world.sm, "own_record"),
        (world.other.area, "no_authority"),
    ):
        assert not queries.awaiting_countersignature(actor)
        assert refusal(services.countersign, signer=signer(actor), gradings=[grading]) == code


def test_one_sent_back_never_counts_and_the_ti_is_asked_until_it_is_given_again(world):
    grading = sent_back(world, world.sm)
    assert (category(world.sm), told(world.ti), told(world.sm)) == (None, ["sent_back"], [])
    assert refusal(services.void, signer=signer(world.safety), grading=grading, reason="No") == "sent_back"
    again = marked(world, world.sm, FAIR)
    assert told(world.ti) == []
    assert (
        refusal(services.send_back, signer=signer(world.area), grading=again, reason=" ") == "reason_needed"
    )


def test_what_is_unfinished_follows_a_transfer(world):
    old, new, new_ti = world.safety, world.other.safety, world.other.ti
    grading = marked(world, world.sm)
    sent_back(world, world.mts)
    for person in (world.sm, world.mts):
        transfer(actor=SERVER, person=person, place=world.other.station, first_day=today())
    assert (told(old), told(new)) == ([], ["to_countersign"])
    assert (told(world.ti), told(new_ti)) == ([], ["sent_back"])
    assert list(queries.awaiting_countersignature(new)) == [grading]
    assert refusal(services.countersign, signer=signer(old), gradings=[grading]) == "no_authority"
    services.countersign(signer=signer(new), gradings=[grading])
    assert category(world.sm) == "A"


def test_nothing_waits_for_someone_who_has_retired(world, time_machine):
    safety, grading = world.safety, marked(world, world.sm)
    change_person(actor=SERVER, person=world.sm, left_on=today())
    time_machine.shift(timedelta(days=1))
    assert (list(queries.awaiting_countersignature(safety)), told(safety)) == ([], [])
    assert refusal(services.countersign, signer=signer(safety), gradings=[grading]) == "left_service"


def test_a_void_brings_the_earlier_grade_back_and_needs_the_next_officer(world):
    graded(world, world.sm, POOR, days_ago=30)
    terms = {"grading": graded(world, world.sm), "reason": "Wrong person"}
    assert refusal(services.void, signer=signer(world.ti), **terms) == "no_authority"
    assert "Grade D" in services.draft_void(actor=world.area, **terms).warnings[0]
    services.void(signer=signer(world.area), **terms)
    assert (category(world.sm), told(world.sm)) == ("D", ["countersigned", "voided"])
    assert refusal(services.void, signer=signer(world.area), **terms) == "voided"
    services.void(signer=signer(world.ti), grading=marked(world, world.sm), reason="Mistyped")
    assert told(world.safety) == []
    sent_back(world, world.mts)
    assert verification.faults() == []


def test_verification_finds_changed_and_forged_marks(world):
    grading = graded(world, world.sm, POOR)
    forged = Grading(
        person=world.mts,
        graded_on=today(),
        safety_category="D",
        signature=grading.signature,
        **POOR._asdict(),
    )
    with ledger.writing():
        ledger.save(forged, "grading.recorded", world.ti)
    assert verification.faults() == [f"A grading of {world.mts} is not what its signature vouches for."]
    Grading.objects.filter(pk=grading.pk).update(knowledge=25)
    assert f"A grading of {world.sm} differs from the audit trail in: Knowledge." in verification.faults()


def test_a_longer_sheet_takes_no_more_statements(world):
    ti, safety = world.ti, world.safety

    def statements(count):
        marks = {world.person(): GOOD for _ in range(count)}
        with CaptureQueriesContext(connection) as made:
            services.countersign(
                signer=signer(safety), gradings=services.record_gradings(signer=signer(ti), marks=marks)
            )
        return len(made)

    statements(1)
    assert statements(2) == statements(8)


def test_a_lower_grade_is_not_visited_less_often(world):
    assert refusal(change_policy, actor=SERVER, visit_months_d=4) == "periods_out_of_order"
    assert refusal(change_policy, actor=SERVER, visit_months=2) == "periods_out_of_order"
