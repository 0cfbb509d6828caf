"""What needs an administrator, an instructor or an examiner today."""

import html
import re

import pytest

from core.dates import today
from core.staff.models import Person
from core.staff.roles import Role
from core.staff.services import appointments, resets
from dfcc_training.backups.status import note_made
from dfcc_training.portal.home.vacancies import vacancies
from dfcc_training.portal.setup import checklist
from quizzes.attempts.sittings.services import open_sitting
from tests.competency.refreshers.steps import add_course
from tests.competency.steps import in_days
from tests.quizzes.steps import ready_exam
from tests.world import SERVER


def vacant_from(world, role):
    return next(
        (each.first_day for each in vacancies() if (each.role, each.place) == (role, world.section)), None
    )


@pytest.fixture
def set_up(monkeypatch):
    monkeypatch.setattr(checklist, "STEPS", ())


@pytest.mark.parametrize(
    ("terms", "vacant"),
    [
        ([], 0),
        ([(0, None)], None),
        ([(0, 29)], 30),
        ([(0, 30)], None),
        ([(1, None)], 0),
        ([(0, 5), (6, None)], None),
        ([(0, 5), (7, None)], 6),
        ([(2, 4), (0, 10)], 11),
    ],
)
def test_a_place_is_vacant_from_the_first_day_that_no_appointment_covers(world, terms, vacant):
    section = world.section
    for first, last in terms:
        appointments.appoint(
            actor=SERVER,
            person=world.person(),
            role=Role.TI,
            place=section,
            first_day=in_days(first),
            last_day=None if last is None else in_days(last),
        )
    assert vacant_from(world, Role.TI) == (None if vacant is None else in_days(vacant))


def test_an_officer_who_leaves_or_is_disabled_leaves_a_vacancy(world):
    Person.objects.filter(pk=world.ti.pk).update(left_on=in_days(3))
    Person.objects.filter(pk=world.snt.pk).update(disabled=True)
    assert (vacant_from(world, Role.TI), vacant_from(world, Role.SNT)) == (in_days(4), today())


def test_the_administrator_is_led_to_fill_a_vacancy(world, client_of, set_up, settings, tmp_path):
    settings.DATA_DIR = tmp_path
    note_made(encrypted=True, warnings=[])
    _held = world.ti, world.safety, world.area
    client = client_of(world.admin)
    [link] = re.findall(r'href="(/manage/appointments/add/\?[^"]+)"', client.get("/").text)
    form = client.get(html.unescape(link)).context["form"]
    entered = {name: form[name].value() for name in ("role", "place", "first_day")}
    assert client.post(html.unescape(link), entered | {"person": world.sm.employee_id}).url == "/"
    assert "Nothing is waiting for you" in client.get("/").text


def test_a_waiting_reset_is_shown_to_administrators(world, client_of, set_up):
    reset = resets.ask(actor=world.admin, person=world.ti, reason="Phone lost")
    link = f"/manage/resets/{reset.pk}/"
    assert link in client_of(world.officer(Role.ADMIN, None)).get("/").text
    resets.decline(actor=world.admin, reset=reset)
    assert link not in client_of(world.admin).get("/").text


def test_an_instructor_sees_the_institutes_next_courses_soonest_first(world, client_of):
    later, sooner = add_course(world, starts=40), add_course(world, starts=10)
    assert list(client_of(world.instructor).get("/").context["next_courses"]) == [sooner, later]


def test_an_examiner_finds_their_own_open_sitting(world, client_of):
    sitting = open_sitting(actor=world.ti, quiz=ready_exam(world))
    assert sitting.spaced_code in client_of(world.ti).get("/").text
    assert sitting.spaced_code not in client_of(world.instructor).get("/").text


def test_an_officer_with_no_staff_is_told_so_and_shown_no_zeros(world, client_of):
    client = client_of(world.safety)
    assert "No operating staff are on record" in client.get("/").text
    world.person()
    assert "Your staff today" in client.get("/").text
