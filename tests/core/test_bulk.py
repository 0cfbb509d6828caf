"""PostgreSQL takes COPY for many rows. Whichever way is taken, the same must be stored."""

from datetime import UTC, date, datetime

import pytest
from django.db import IntegrityError, connection, transaction
from django.db.models import Value
from django.db.models.functions import Upper

from core import bulk
from core.audit import ledger, verification
from core.audit.models import HASHED, Entry
from core.dates import INDIA
from core.notices.models import Notice
from core.staff.models import Person
from core.staff.posts import Post
from tests.world import SERVER

FEW_AND_MANY = pytest.mark.parametrize("count", [3, bulk._WORTH_COPYING + 1])
AWKWARD = ["tab\there", "two\r\nlines", "\\N", "\\.", "back\\slash", "'\"%s", "सीता देवी", ""]


def new_people(count, **fields):
    return [Person(employee_id=f"N{each}", username=f"n{each}", **fields) for each in range(count)]


def as_stored(records):
    model = type(records[0])
    return list(model.objects.filter(pk__in=[each.pk for each in records]).order_by("pk").values())


def as_given(records):
    return [{f.attname: getattr(each, f.attname) for f in each._meta.concrete_fields} for each in records]


@FEW_AND_MANY
def test_each_record_is_stored_as_given_and_learns_its_id(world, count):
    people = new_people(count, post=Post.SM, place=world.station, left_on=date(2030, 1, 2))
    for number, person in enumerate(people):
        person.name = AWKWARD[number % len(AWKWARD)]
        person.last_login = datetime(2027, 3, 9, 0, 0, 0, number, INDIA) if number % 2 else None
    bulk.insert_all(people)
    assert as_stored(people) == as_given(people)
    assert not any(person._state.adding for person in people)
    assert world.person("SM").pk > people[-1].pk


@FEW_AND_MANY
def test_json_is_stored_as_given(world, count):
    data = {"texts": AWKWARD, "none": None}
    notices = [Notice(recipient=world.sm, code="test", event=str(each), data=data) for each in range(count)]
    bulk.insert_all(notices)
    assert as_stored(notices) == as_given(notices)


@FEW_AND_MANY
def test_a_value_of_another_type_is_converted_as_in_a_save(db, count):
    people = new_people(count, name=7, left_on=datetime(2030, 1, 1, 20, tzinfo=UTC))
    bulk.insert_all(people)
    assert {(each["name"], each["left_on"]) for each in as_stored(people)} == {("7", date(2030, 1, 2))}


@FEW_AND_MANY
def test_an_expression_is_worked_out(db, count):
    people = new_people(count, name="Asha")
    people[-1].name = Upper(Value("last"))
    bulk.insert_all(people)
    assert [each["name"] for each in as_stored(people)] == ["Asha"] * (count - 1) + ["LAST"]


@FEW_AND_MANY
def test_a_related_record_that_was_saved_later_is_linked(world, count):
    [person] = new_people(1)
    notices = [Notice(recipient=person, code="test", event=str(each)) for each in range(count)]
    with pytest.raises(ValueError, match="unsaved related object"):
        bulk.insert_all(notices)
    person.save()
    bulk.insert_all(notices)
    assert Notice.objects.filter(recipient=person).count() == count


@FEW_AND_MANY
def test_one_refused_row_keeps_all_out(db, count):
    people = new_people(count)
    people[-1].employee_id = people[0].employee_id
    with pytest.raises(IntegrityError), transaction.atomic():
        bulk.insert_all(people)
    assert not Person.objects.exists()
    assert {person.pk for person in people} == {None}


def test_nothing_takes_no_statement(db, django_assert_num_queries):
    with django_assert_num_queries(0):
        bulk.insert_all([])
        bulk.insert_rows(Entry, HASHED, [])


def test_postgresql_copies_many_rows(db, django_assert_num_queries):
    if connection.vendor != "postgresql":
        pytest.skip("Needs PostgreSQL")
    with django_assert_num_queries(2) as captured:
        bulk.insert_all(new_people(bulk._WORTH_COPYING))
    assert captured[-1]["sql"].startswith("COPY")


@FEW_AND_MANY
def test_the_ledger_of_many_records_is_whole(world, count):
    people = new_people(count, name=" ".join(AWKWARD))
    admin = world.admin
    with ledger.writing():
        ledger.create_all(people, "person.added", admin)
        ledger.enter(people, "person.changed", SERVER)
    entries = Entry.objects.filter(about_id=people[-1].pk).order_by("number")
    assert list(entries.values_list("action", "actor_id", "subject", "subject_id")) == [
        ("person.added", admin.pk, "staff.person", people[-1].pk),
        ("person.changed", None, "staff.person", people[-1].pk),
    ]
    assert verification.faults() == []
