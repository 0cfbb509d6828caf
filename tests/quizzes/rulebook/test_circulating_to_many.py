from django.db import connection
from django.test.utils import CaptureQueriesContext
from django.utils.html import strip_tags

from core.dates import today
from core.notices.models import Delivery, Device
from core.staff.models import Person
from quizzes.rulebook.services.acknowledging import acknowledge
from quizzes.rulebook.services.redating import redate
from tests.competency.steps import in_days
from tests.mail import switch_on
from tests.quizzes.rulebook.steps import draft, issued, published

PRINT = "/reports/slip-acknowledgements/print/"


def add_staff(world, count):
    staff = Person.objects.bulk_create(
        Person(employee_id=f"X{n}", name="Xavier", post="SM", place=world.station, email=f"{n}@example.org")
        for n in range(count)
    )
    Device.objects.bulk_create(Device(person=each, endpoint=f"phone {each.pk}") for each in staff)


def test_publishing_and_redating_a_slip_take_the_statements_for_one_reader(world, book, settings):
    switch_on(settings)
    Device.objects.create(person=world.person(email="one@example.org"), endpoint="phone")

    def statements(number):
        slip = draft(world, "add", f"GR {number}", number=number, days=5)
        with CaptureQueriesContext(connection) as made:
            published(world, slip)
            redate(
                actor=world.instructor, slip=slip, issued_on=today(), in_force_on=in_days(6), reason="Typo"
            )
        return len(made)

    statements(901)
    few = statements(902)
    add_staff(world, 1200)
    before = Delivery.objects.filter(channel="mail").count()
    assert statements(903) == few
    assert Delivery.objects.filter(channel="mail").count() - before == 2 * 1201


def test_too_many_names_are_printed_as_totals(world, book, client_of):
    reader, client = world.sm, client_of(world.safety)
    slip = published(world, draft(world))
    acknowledge(actor=reader, document=issued(world.safety))
    assert reader.name in text_of_print(client)
    add_staff(world, 1001)
    totals = text_of_print(client)
    assert "Xavier" not in totals
    assert f"(Fog) {today():%d.%m.%Y} 1 1001" in totals
    assert f"{today():%d.%m.%Y} 0 1002" in totals
    assert text_of_print(client, slip=slip.pk).count("Xavier") == 1001
    assert "Rows: 1." in text_of_print(client, status="acknowledged")


def text_of_print(client, **filters):
    return " ".join(strip_tags(client.get(PRINT, filters).getvalue().decode().replace("<td", " <td")).split())
