import pytest
from django.core.management import call_command
from django.utils import timezone

from competency.refreshers.arrivals.services import arrive, no_show, substitute, undo, walk_in
from competency.refreshers.courses.services import change_course
from competency.refreshers.marks.sheet import rows_of
from competency.refreshers.models import Arrival, Attendance, Mark
from competency.roster.models import Duty
from core.dates import DAY, today
from core.errors import Refusal
from tests.competency.refreshers.kinds import add_kind
from tests.competency.refreshers.steps import add_course, nominate, states
from tests.competency.roster.steps import covered, roster
from tests.competency.steps import in_days
from tests.core.notices.steps import standing


def days_of(person):
    duties = Duty.objects.on_roster().filter(person=person).order_by("day")
    return [((duty.day - today()).days, duty.kind) for duty in duties]


def training(*days):
    return [(day, "training") for day in days]


def refusal(service, **terms):
    with pytest.raises(Refusal) as refused:
        service(**terms)
    return refused.value.code


def begun(world, people=2, seats=1, **terms):
    course = add_course(world, starts=0, seats=seats, **terms)
    return course, *nominate(world, course, *(covered(world) for _ in range(people)))


def test_a_no_show_tells_the_ti_and_calls_the_first_in_line_and_undoing_puts_all_back(world):
    course, seat, first, second = begun(world, 3)
    arrival = no_show(actor=world.instructor, booking=seat)
    assert no_show(actor=world.instructor, booking=seat) == arrival
    assert states(course) == ["no_show", "booked", "waiting"]
    assert standing(world.ti, "course.") == ["no_show", "called"]
    assert (days_of(seat.person), days_of(first.person)) == ([], training(0, 1, 2))
    assert [row.booking for row in rows_of(course)] == [first]

    for _tap in range(2):
        undo(actor=world.instructor, arrival=arrival)
    assert states(course) == ["booked", "waiting", "waiting"]
    assert standing(world.ti, "course.") == ["seat_lost", "seat_back"]
    assert (days_of(seat.person), days_of(first.person)) == (training(0, 1, 2), [])
    assert no_show(actor=world.instructor, booking=seat).seat_to == first != second
    call_command("verify_audit")


def test_what_the_seat_displaced_is_offered_back_and_displaced_again_on_undoing(world, client_of):
    person, course = covered(world), add_course(world, starts=0)
    roster(world, person, 1, "L"), roster(world, person, 2)
    before = days_of(person)
    [seat] = nominate(world, course, person)
    arrival = no_show(actor=world.instructor, booking=seat)
    offer = world.keeper.notices.get(code="roster.back_from_course").link
    client_of(world.keeper).post(offer)
    assert days_of(person) == before
    undo(actor=world.instructor, arrival=arrival)
    assert days_of(person) == training(0, 1, 2)


def test_someone_sent_back_to_the_waiting_list_can_have_their_duties_back(world, client_of):
    _course, seat, waiting = begun(world)
    roster(world, waiting.person, 2)
    before = days_of(waiting.person)
    undo(actor=world.instructor, arrival=no_show(actor=world.instructor, booking=seat))
    client_of(world.keeper).post(f"/roster/bookings/{waiting.pk}/bring-back/")
    assert days_of(waiting.person) == before


@pytest.mark.parametrize(("late", "called"), [(1, True), (2, False)])
def test_a_late_no_show_clears_past_training_and_calls_only_whoever_could_pass(
    world, time_machine, late, called
):
    course, seat, _waiting = begun(world, days=5, kind=add_kind(world))
    time_machine.move_to(timezone.now() + late * DAY)
    arrival = no_show(actor=world.instructor, booking=seat)
    assert states(course) == ["no_show", "booked" if called else "waiting"]
    assert days_of(seat.person) == []
    undo(actor=world.instructor, arrival=arrival)
    assert days_of(seat.person) == training(*range(-late, 5 - late))
    call_command("verify_audit")


def test_a_seat_is_not_taken_from_someone_who_has_come(world):
    course, seat, waiting = begun(world)
    arrival = no_show(actor=world.instructor, booking=seat)
    arrive(actor=world.instructor, bookings=[waiting])
    assert standing(world.ti, "course.") == ["no_show"]
    assert refusal(undo, actor=world.instructor, arrival=arrival) == "course_full"
    change_course(actor=world.instructor, course=course, seats=2)
    undo(actor=world.instructor, arrival=arrival)
    assert states(course) == ["booked", "booked"]


def test_another_course_ends_the_notice_and_stands_in_the_way_of_undoing(world):
    course, seat = begun(world, 1)
    arrival = no_show(actor=world.instructor, booking=seat)
    nominate(world, add_course(world), seat.person)
    assert standing(world.ti, "course.") == []
    assert refusal(undo, actor=world.instructor, arrival=arrival) == "already_booked"
    assert states(course) == ["no_show"]


@pytest.mark.parametrize("trace", ["arrival", "attendance", "marks"])
def test_nobody_who_took_part_can_be_taken_off(world, trace):
    course, seat = begun(world, 1, kind=add_kind(world))
    by = {"booking": seat, "entered_by": world.instructor}
    if trace == "arrival":
        arrive(actor=world.instructor, bookings=[seat])
    elif trace == "attendance":
        Attendance.objects.create(day=today(), value="P", **by)
    else:
        Mark.objects.create(paper=course.kind.papers.first(), value="12", **by)
    why = "has_arrived" if trace == "arrival" else "took_part"
    assert refusal(no_show, actor=world.instructor, booking=seat) == why
    assert refusal(substitute, actor=world.instructor, booking=seat, person=covered(world)) == why


def test_a_substitute_takes_the_seat_past_the_waiting_list_and_gives_it_back(world):
    course, seat, _waiting = begun(world)
    other, later = covered(world), add_course(world, seats=1)
    nominate(world, later, covered(world), other)
    arrival = substitute(actor=world.instructor, booking=seat, person=other)
    assert substitute(actor=world.instructor, booking=seat, person=other) == arrival
    assert (states(course), states(later)) == (["withdrawn", "waiting", "booked"], ["booked", "withdrawn"])
    assert standing(world.ti, "course.") == ["joined", "replaced"]
    assert (days_of(seat.person), days_of(other)) == ([], training(0, 1, 2))

    undo(actor=world.instructor, arrival=arrival)
    assert (states(course), states(later)) == (["booked", "waiting", "withdrawn"], ["booked", "waiting"])
    assert (days_of(seat.person), days_of(other)) == (training(0, 1, 2), [])
    call_command("verify_audit")


def test_a_walk_in_needs_a_free_seat_and_the_right_cadre(world):
    course, seat = begun(world, 1, seats=2)
    terms = {"actor": world.instructor, "course": course}
    assert refusal(walk_in, person=seat.person, **terms) == "already_seated"
    assert refusal(walk_in, person=world.mts, **terms) == "other_cadre"
    arrival = walk_in(person=world.sm, **terms)
    assert walk_in(person=world.sm, **terms) == arrival
    assert refusal(walk_in, person=covered(world), **terms) == "course_full"
    nominate(world, course, covered(world))
    undo(actor=world.instructor, arrival=arrival)
    assert states(course) == ["booked", "withdrawn", "booked"]


def test_arrivals_belong_to_the_institute_and_the_days_of_the_course(world, time_machine):
    course, seat = begun(world, 1)
    assert refusal(no_show, actor=world.ti, booking=seat) == "no_authority"
    arrive(actor=world.instructor, bookings=[seat])
    change_course(actor=world.instructor, course=course, first_day=in_days(1), last_day=in_days(1))
    assert not Arrival.objects.standing().exists()
    assert refusal(arrive, actor=world.instructor, bookings=[seat]) == "course_not_begun"
    time_machine.move_to(timezone.now() + 2 * DAY)
    assert refusal(no_show, actor=world.instructor, booking=seat) == "course_over"


def test_the_page_takes_a_tap_for_each_and_explains_a_stale_one(world, client_of):
    course, first, second, third = begun(world, 3, seats=2)
    client, page = client_of(world.instructor), f"/refreshers/{course.pk}/"

    def tap(address, **data):
        return client.post(address, data, follow=True).text

    assert "Enter arrivals" in client.get(page).text
    assert "Trainees yet to arrive: 2" in client.get("/").text
    assert f"The seat goes to {third.person.name}" in tap(f"/refreshers/bookings/{first.pk}/no-show/")
    assert "holds no seat" in tap(f"{page}arrive/", booking=[first.pk, second.pk])
    assert not Arrival.objects.came().exists()
    tap(f"/refreshers/bookings/{third.pk}/substitute/", person=world.sm.employee_id)
    assert "Everyone who holds a seat has arrived" in tap(f"{page}arrive/", booking=second.pk)
    assert "yet to arrive" not in client.get("/").text
    assert "Expected" in tap(f"/refreshers/course-arrivals/{second.arrivals.get().pk}/undo/")
    seen = client_of(world.ti).get(page).text
    assert "Did not come" in seen
    assert "whose records you do not see" not in seen


def test_the_api_does_the_same(world, api_of):
    course, first, second = begun(world, seats=3)
    api, at = api_of(world.instructor), "/api/v1/course-arrivals/"
    made = [
        api.post(at, {"booking": first.pk}),
        api.post(f"{at}substitute/", {"booking": second.pk, "employee_id": covered(world).employee_id}),
        api.post(f"{at}walk-in/", {"course": course.pk, "employee_id": world.sm.employee_id}),
    ]
    assert [each.json()["way"] for each in made] == ["came", "substitute", "walk_in"]
    assert api.post(f"{at}{made[0].json()['id']}/undo/").json()["undone"]
    assert api.post(f"{at}no-show/", {"booking": first.pk}).status_code == 201
    listed = api_of(world.ti).get(at, {"course": course.pk, "undone": "false"}).json()["results"]
    assert [each["way"] for each in listed] == ["substitute", "walk_in", "no_show"]
