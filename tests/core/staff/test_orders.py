"""Dated orders: entering them, their taking effect with no job, and their pages and API."""

from datetime import time
from io import StringIO

import pytest
from django.core.management import call_command, get_commands, load_command_class
from django.db import transaction
from django.urls import reverse

from competency.roster.tasks import watch_those_on_duty
from core.audit import ledger
from core.dates import at, show_day, start_of, today
from core.errors import Refusal
from core.outages import Busy
from core.staff.models import Move, Order, Person
from core.staff.orders import effect, services
from core.staff.orders.doors import RecordsCommand
from core.staff.orders.services import Terms
from core.staff.services import people
from core.staff.services.strength import set_strength
from dfcc_training.portal.inquiry.findings import inquire
from dfcc_training.portal.reports.past import post_at
from tests.competency.extensions.steps import open_case
from tests.competency.refreshers.steps import add_course, nominate
from tests.competency.roster.steps import covered, roster
from tests.competency.steps import in_days
from tests.core.staff.test_service_changes import send
from tests.pages import text_of
from tests.world import SERVER


def order(world, person, days, place=None, **terms):
    return services.enter(actor=world.admin, moves=[Terms(person, in_days(days), place, **terms)]).moves.get()


def stored(person):
    return Person.objects.get(pk=person.pk)


@pytest.fixture
def go_on(time_machine):
    return lambda days: time_machine.move_to(at(in_days(days), time(11)))


def _write():
    with ledger.writing():
        pass


@pytest.mark.parametrize("door", ["request", "command", "task", "write"])
def test_an_order_takes_effect_at_whichever_door_is_opened_first(world, client, go_on, tmp_path, door):
    held = world.keeper.appointments.get()
    move = order(world, world.keeper, 3, world.next_station, grade="E3")
    assert stored(world.keeper).place == world.station
    go_on(9)
    {
        "request": lambda: client.get("/sign-in/"),
        "command": lambda: call_command("export_register", str(tmp_path / "all.csv"), stdout=StringIO()),
        "task": watch_those_on_duty,
        "write": _write,
    }[door]()
    person = stored(world.keeper)
    held.refresh_from_db()
    assert (person.place, person.grade) == (world.next_station, "E3")
    assert (person.postings.first().first_day, held.ended_at) == (move.day, start_of(move.day))
    call_command("verify_audit", stdout=StringIO())


def test_every_command_that_reads_postings_lets_orders_take_effect():
    ours = {name: app for name, app in get_commands().items() if app.startswith(("core", "competency"))}
    others = {
        name for name, app in ours.items() if not isinstance(load_command_class(app, name), RecordsCommand)
    }
    # These begin with a ledgered write or a task. Verifying never writes.
    assert others == {"create_token", "reset_account", "set_requirement", "sweep", "verify_audit"}


def test_a_role_is_gone_on_the_first_request_of_the_day(world, client_of, go_on):
    keeper, address = client_of(world.keeper), world.sm.get_absolute_url()
    order(world, world.keeper, 1, world.next_station)
    assert keeper.get(address).status_code == 200
    go_on(1)
    assert keeper.get(address).status_code == 404


def test_it_is_asked_once_a_day(world, go_on, django_assert_num_queries):
    order(world, world.sm, 5, world.next_station)
    go_on(1)
    with django_assert_num_queries(1):
        effect.take_effect()
        effect.take_effect()


def test_an_effect_that_is_rolled_back_is_applied_again(world, go_on):
    order(world, world.sm, 1, world.next_station)
    go_on(1)
    with transaction.atomic():
        _write()
        _write()
        transaction.set_rollback(True)
    assert stored(world.sm).place == world.station
    effect.take_effect()
    assert stored(world.sm).place == world.next_station


def test_an_order_committed_just_after_midnight_is_not_missed(
    world, go_on, django_capture_on_commit_callbacks
):
    with django_capture_on_commit_callbacks(execute=True):
        order(world, world.sm, 1, world.next_station)
        go_on(1)
        effect._nothing_due_on = today()
    assert stored(world.sm).place == world.next_station


def test_while_the_ledger_is_busy_no_stale_page_is_shown(world, client_of, go_on, monkeypatch):
    keeper = client_of(world.keeper)
    order(world, world.keeper, 1, world.next_station)
    go_on(1)

    def busy():
        raise Busy

    with monkeypatch.context() as patch:
        patch.setattr("core.audit.lock.take", busy)
        assert keeper.get("/").status_code == 503
    assert keeper.get("/").status_code == 200


def test_the_past_bears_the_orders_day(world, go_on):
    person, safety = covered(world, "MTS"), world.safety
    move = order(world, person, 3, world.next_station, post="SM")
    go_on(9)
    effect.take_effect()
    for day, post, place in ((move.last_day, "MTS", world.station), (move.day, "SM", world.next_station)):
        moment = at(day, time(12))
        [found] = inquire(actor=safety, moment=moment, person=person).people
        assert (found.person.post, found.then.posting) == (post, place)
        assert Person.objects.values_list(post_at(moment), flat=True).get(pk=person.pk) == post


def test_several_moves_apply_in_order(world, go_on):
    back = order(world, world.sm, 9, world.other.station)
    order(world, world.sm, 4, world.next_station)
    assert Move.objects.get(pk=back.pk).from_place == world.next_station
    go_on(20)
    effect.take_effect()
    places = [each.place for each in world.sm.postings.all()]
    assert places == [world.other.station, world.next_station, world.station]


def test_contradictions_are_refused_with_their_cause(world):
    first = order(world, world.sm, 4, world.next_station)
    back = order(world, world.sm, 6, world.station)
    for days, place, cause in (
        (4, world.other.station, first),
        (5, world.next_station, first),
        (5, world.station, back),
    ):
        with pytest.raises(Refusal, match=f"from {show_day(cause.day)}"):
            order(world, world.sm, days, place)
    with pytest.raises(Refusal, match=f"from {show_day(back.day)}"):
        services.cancel(actor=world.admin, moves=[first])
    with pytest.raises(Refusal, match="cannot follow"):
        order(world, world.sm, 5, retires=True)
    assert (Order.objects.count(), Move.objects.coming().count()) == (2, 2)


def test_cancelling_a_retirement_restores_the_last_day(world):
    people.change_person(actor=SERVER, person=world.sm, left_on=in_days(900))
    move = order(world, world.sm, 10, retires=True)
    assert stored(world.sm).left_on == in_days(9)
    for _twice in range(2):
        services.cancel(actor=world.admin, moves=[move])
    assert stored(world.sm).left_on == in_days(900)


def test_an_order_follows_a_correction(world):
    retirement, transfer = (
        order(world, world.sm, 10, retires=True),
        order(world, world.keeper, 0, world.next_station),
    )
    people.change_person(actor=SERVER, person=world.sm, left_on=in_days(20))
    with pytest.raises(Refusal, match="has taken effect"):
        services.cancel(actor=world.admin, moves=[transfer])
    people.transfer(
        actor=SERVER, person=world.keeper, place=world.station, first_day=today(), correction=True
    )
    assert Move.objects.get(pk=retirement.pk).last_day == in_days(20)
    assert Move.objects.get(pk=transfer.pk).state == "cancelled"


def test_one_order_moves_many_after_a_review(world, client_of):
    admin, (first, second) = client_of(world.admin), (covered(world), covered(world))
    duty, course = roster(world, first, 6), add_course(world)
    nominate(world, course, first)
    set_strength(actor=SERVER, station=world.station, cadre="sm", minimum=2)
    others = f"{second.employee_id}\t{world.other.station.code.lower()}\n{world.keeper.employee_id}"
    entered = {"person": str(first), "others": others, "place": world.next_station.pk, "reference": "T/7"}
    review = send(admin, admin.get(reverse("staff:add_order")), first_day=show_day(in_days(5)), **entered)
    for words in (
        f"(1): {duty}",
        f"Bookings that they keep (1): {course.dates}",
        f"SWR assurance of {world.next_station}",
        f"This role ends on {show_day(in_days(4))}",
        "2 before this, 0 after. The minimum is 2.",
        "0 before this, 1 after.",
    ):
        assert words in text_of(review)
    assert not Order.objects.exists()
    address = send(admin, review).url
    assert [move.place for move in Move.objects.all()] == [
        world.next_station,
        world.other.station,
        world.next_station,
    ]
    abroad = text_of(client_of(world.other.ti).get(address))
    assert (second.name in abroad, first.name in abroad) == (True, False)
    ti = client_of(world.ti)
    assert "Relieve all" in text_of(ti.get(address))
    for page in (
        first.get_absolute_url(),
        *(reverse("portal:station", args=[each.pk]) for each in (world.station, world.next_station)),
    ):
        assert f"Transfer to {world.next_station} from" in text_of(ti.get(page))
    assert "T/7" in text_of(ti.get(reverse("staff:orders"), {"q": first.employee_id}))


def test_the_review_of_a_promotion_names_the_certificate_and_the_case(world, client_of):
    admin, case = client_of(world.admin), open_case(world)
    entered = {"post": "Controller", "first_day": show_day(in_days(5)), "reviewed": ""}
    said = text_of(
        admin.post(reverse("staff:transfer", args=[case.person_id], query={"kind": "promotion"}), entered)
    )
    assert "certificate as Controller. They hold none" in said
    assert "open extension case" in said


@pytest.mark.parametrize(
    ("others", "error"),
    [
        ("", "required"),
        ("{id}\n{id}", "named twice"),
        ("{id}, ZZZ", "not the code"),
        ("x\n" * 201, "1 to 200"),
    ],
)
def test_a_bad_list_of_people_is_refused(world, client_of, others, error):
    entered = {
        "others": others.format(id=world.sm.employee_id),
        "place": world.next_station.pk,
        "first_day": in_days(3),
    }
    assert error in text_of(client_of(world.admin).post(reverse("staff:add_order"), entered))


def test_the_pages_change_and_cancel_for_one_or_all(world, client_of):
    admin = client_of(world.admin)
    moves = [Terms(world.person(), in_days(5), world.next_station) for _each in range(3)]
    paper = services.enter(actor=world.admin, moves=moves)
    first, second, _third = paper.moves.all()

    def through(name, record, **entered):
        review = send(admin, admin.get(reverse(f"staff:{name}", args=[record.pk])), **entered)
        assert send(admin, review).status_code == 302

    through("change_order", paper, first_day=show_day(in_days(7)), reference="T/8")
    through("change_move", first, first_day=show_day(in_days(8)))
    through("cancel_move", second)
    through("add_to_order", paper, person=world.sm.employee_id, place=world.next_station.pk)
    through("cancel_order", paper)
    expected = [(today(), "in_effect"), *((in_days(days), "cancelled") for days in (7, 7, 8))]
    assert list(paper.moves.values_list("day", "state")) == expected
    assert admin.get(reverse("staff:change_move", args=[first.pk])).status_code == 409


def test_the_api_takes_a_transfer_for_a_day_to_come(world, api_of, go_on):
    api, url = api_of(world.admin), f"/api/v1/people/{world.sm.pk}/"
    answer = api.post(f"{url}transfer/", {"place": world.next_station.pk, "first_day": in_days(3)}).json()
    assert (answer["place"], answer["coming_moves"][0]["place"]) == (world.station.pk, world.next_station.pk)
    go_on(3)
    answer = api.get(url).json()
    assert (answer["place"], answer["coming_moves"]) == (world.next_station.pk, [])


def test_orders_in_the_api(world, api_of):
    api = api_of(world.admin)
    moves = [
        {"employee_id": world.sm.employee_id, "left_on": str(in_days(30))},
        {"employee_id": world.keeper.employee_id, "first_day": str(in_days(3)), "grade": "e4"},
    ]
    assert api_of(world.ti).post("/api/v1/orders/", {"moves": moves}, format="json").status_code == 403
    for bad in ({}, {"first_day": str(in_days(3))}, {"first_day": str(in_days(999)), "grade": "E4"}):
        sent = {"moves": [{"employee_id": world.sm.employee_id} | bad]}
        assert api.post("/api/v1/orders/", sent, format="json").status_code in (400, 409)
    made = api.post("/api/v1/orders/", {"reference": "P/1", "moves": moves}, format="json").json()
    assert [move["kind"] for move in made["moves"]] == ["promotion", "retirement"]
    changed = api.patch(
        f"/api/v1/moves/{made['moves'][1]['id']}/", {"left_on": str(in_days(40))}, format="json"
    )
    assert changed.json()["left_on"] == str(stored(world.sm).left_on) == str(in_days(40))
    assert api_of(world.other.ti).get("/api/v1/orders/").json()["results"] == []
    cancelled = api.post(f"/api/v1/orders/{made['id']}/cancel/").json()
    assert ({move["state"] for move in cancelled["moves"]}, stored(world.sm).left_on) == ({"cancelled"}, None)
