import pytest
from django.db import connection
from django.test.utils import CaptureQueriesContext

from tests.competency.roster.steps import covered, roster
from tests.competency.steps import certify, in_days


@pytest.mark.parametrize(("page", "most"), [("home", 30), ("record", 41)])
def test_a_longer_record_takes_no_more_statements(world, client_of, page, most):
    def statements(number):
        person = world.person("SM")
        for later in range(number):
            certify(world, person, last_day=in_days(400 + 30 * later))
            roster(world, person, 2 + later)
            roster(world, covered(world), 2 + later)
        client, path = (client_of(person), "/") if page == "home" else (ti, person.get_absolute_url())
        client.get(path)
        with CaptureQueriesContext(connection) as made:
            context = client.get(path).context
        assert len(context["own_duties"]) == 1 if page == "home" else len(context["duties"]) == number
        return len(made)

    ti = client_of(world.ti)
    assert statements(1) == statements(3) <= most
