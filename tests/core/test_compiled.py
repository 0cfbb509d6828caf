import re
from datetime import date, datetime, timedelta

import pytest
import time_machine
from django.conf import settings
from django.db.models import QuerySet
from django.utils import timezone

from core.compiled import Clock, Update, compiled, compiled_update
from core.dates import DAY, today
from core.notices.models import Notice
from core.staff.models import Appointment, Person
from core.staff.models.reach import Reach
from core.staff.roles import Role


@compiled
def _named(names: list[str], reach: Reach) -> QuerySet:
    return Person.objects.within(reach).filter(name__among=names).select_related("place")


@compiled
def _with_id(pk: int) -> QuerySet:
    return Person.objects.filter(pk=pk).values_list("name", flat=True)


def test_each_call_reads_the_database_with_its_own_arguments(world):
    one, other = world.sm, world.mts
    assert (_with_id(one.pk), _with_id(pk=other.pk)) == ([one.name], [other.name])
    Person.objects.filter(pk=one.pk).update(name="Changed")
    assert _with_id(one.pk) == ["Changed"]


@pytest.mark.parametrize("pk", [0, -1, 2**63, 10**30])
def test_a_number_that_no_row_can_have_finds_nothing(world, pk):
    assert world.sm
    assert _with_id(pk) == []


@pytest.mark.parametrize("name", ["सुनीता मीणा", "O'Neil", 'a "b", {c}', "100% \\ %s", "NULL", "007"])
def test_among_takes_any_text(world, name, django_assert_num_queries):
    person, reach = world.person(name=name), Reach.to_read(world.admin)
    assert list(Person.objects.filter(name__among=[name, "Nobody"])) == [person]
    with django_assert_num_queries(1):
        assert [each.place for each in _named([name, "Nobody"], reach)] == [world.station]
    assert _named([], reach) == []


def test_one_readers_scope_never_serves_another(world):
    names = [world.sm.name, world.other.sm.name]
    for _ in range(2):
        assert _named(names, Reach.to_read(world.ti)) == [world.sm]
        assert _named(names, Reach.to_read(world.other.ti)) == [world.other.sm]
        assert _named(names, Reach.to_read(world.mts)) == []


def test_the_day_and_the_clock_move_on(world):
    @compiled
    def in_force(person: int) -> QuerySet:
        return Appointment.objects.in_force().filter(person=person).values_list("role", flat=True)

    ti, now = world.ti, timezone.now()
    ti.appointments.update(last_day=today())
    assert in_force(ti.pk) == [Role.TI]
    with time_machine.travel(now - timedelta(minutes=1)):
        assert in_force(ti.pk) == []
    with time_machine.travel(now + DAY):
        assert in_force(ti.pk) == []


def test_a_moment_cannot_be_kept_in_the_sql(db):
    @compiled
    def frozen() -> QuerySet:
        return Appointment.objects.filter(entered_at__lte=timezone.now())

    with pytest.raises(TypeError, match="Clock"):
        frozen()


def test_days_and_moments_are_compared_as_the_orm_compares_them(world):
    @compiled
    def entered(day: date, moment: datetime) -> QuerySet:
        return Appointment.objects.filter(first_day=day, entered_at=moment, entered_at__gt=Clock(-DAY))

    held = world.ti.appointments.get()
    assert entered(today(), held.entered_at.astimezone(timezone.get_current_timezone())) == [held]
    assert entered(today() + DAY, held.entered_at) == []


def test_an_update_counts_its_rows_and_stores_json(world):
    @compiled_update
    def reword(pk: int, data: dict) -> Update:
        return Update(Notice.objects.filter(pk=pk, read_at=None), {"data": data})

    notice = Notice.objects.create(recipient=world.sm, code="test", event="one")
    assert (reword(notice.pk, {"नाम": [1, None]}), reword(notice.pk + 1, {})) == (1, 0)
    notice.refresh_from_db()
    assert notice.data == {"नाम": [1, None]}


def _branches(name: str) -> QuerySet:
    return Person.objects.filter(name=name) if name else Person.objects.all()


def _compares(name: str) -> QuerySet:
    return Person.objects.filter(disabled=name == "off")


def _formats(name: str) -> QuerySet:
    return Person.objects.filter(name=f"Staff {name}")


def _reads(name: str) -> QuerySet:
    return Person.objects.filter(name=name, pk__gte=Person.objects.count())


@pytest.mark.parametrize(
    ("write", "cause"),
    [
        (_branches, "branch"),
        (_compares, "does not hand name"),
        (_formats, "into text"),
        (_reads, "whole day"),
    ],
)
def test_a_query_that_would_keep_one_calls_answer_is_refused(db, write, cause):
    with pytest.raises(TypeError, match=cause):
        compiled(write)("a name")


@pytest.mark.parametrize("arguments", [(None,), ("7",), (), (1, 2)])
def test_a_wrong_argument_raises(db, arguments):
    with pytest.raises(TypeError, match="pk"):
        _with_id(*arguments)


@pytest.mark.parametrize("write", [lambda pk: Person.objects.all(), lambda pk=1: Person.objects.all()])
def test_an_argument_without_a_type_is_refused(write):
    with pytest.raises(TypeError, match="needs a type"):
        compiled(write)


def test_only_exams_the_frame_and_the_gate_are_compiled():
    allowed = (
        "quizzes/attempts/",
        "core/staff/",
        "core/notices/models.py",
        "competency/requirements/",
        "competency/roster/sign_on/attendance.py",
        "competency/medicals/requirement.py",
        "competency/assurances/requirement.py",
        "competency/qualifications/requirement.py",
        "competency/roster/gate.py",
        "competency/certificates/cover.py",
    )
    root = settings.PACKAGE_DIR.parent
    uses = [
        file.relative_to(root).as_posix()
        for floor in ("core", "quizzes", "competency", "dfcc_training")
        for file in (root / floor).rglob("*.py")
        for _use in re.findall("^@compiled", file.read_text("utf-8"), re.MULTILINE)
    ]
    assert [use for use in uses if not use.startswith(allowed)] == []
    assert 0 < len(uses) <= 35
