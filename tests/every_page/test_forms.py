"""Every form is filled in and tapped twice, and every form that edits a record says how it found it."""

from contextlib import contextmanager
from copy import deepcopy
from datetime import datetime

import pytest
from django import forms
from django.db import transaction

from core.dates import INDIA, show_day
from core.pages import stale
from core.pages.fields import ClockField, DayField
from tests.competency.steps import in_days
from tests.every_page.tour import READERS
from tests.forms import browser_of, form_of, forms_of
from tests.security.records import Records
from tests.security.routes import routes, tables_written
from tests.world import PASSWORD

pytestmark = pytest.mark.slow

# These open with values, but make a new record or have a guard of their own.
NOT_EDITS = {
    "/assurances/stations/*/add/",
    "/assurances/stations/*/paper/",
    "/assurances/stations/*/shorten-learning/",
    "/certificates/*/correct/",
    "/certificates/people/*/paper/",
    "/certificates/people/*/suspend/",
    "/manage/first-passwords/",
    "/manage/orders/*/add/",
    "/manage/orders/add/",
    "/manage/people/*/transfer/",
    "/medicals/people/*/record/",
    "/qualifications/people/*/record/",
    "/questions/*/edit/",
    "/questions/new/*/",
    "/quizzes/blueprints/*/copy/",
    "/quizzes/blueprints/new/",
    "/refreshers/*/nominate/",
    "/registers/actions/people/*/add/",
    "/registers/actions/people/*/close/",
    "/registers/checklists/*/edit/",
    "/registers/gradings/countersign/",
    "/requirements/units/*/modes/*/",
    "/roster/absences/*/last-day/",
    "/roster/absences/*/relieve/",
    "/roster/handovers/*/void/",
    "/roster/stations/*/add/",
    "/roster/stations/*/copy-week/",
    "/roster/stations/*/rotation/",
    "/rules/slips/*/add/",
}


@contextmanager
def undone(client):
    cookies = deepcopy(client.cookies)
    with transaction.atomic():
        yield
        transaction.set_rollback(True)
    client.cookies = cookies


def pages_with_forms(world, records):
    clients = {name: browser_of(getattr(world, name)) for name in READERS}
    for route in routes():
        for name, client in () if route.is_api else clients.items():
            if isinstance(route.access, tuple) and not getattr(world, name).holds(*route.access):
                continue
            address = records.address(route)[0]
            page = client.get(address)
            is_html = not page.streaming and "html" in page.get("Content-Type", "")
            # A file, or a route that takes only a POST, is the same for the next reader.
            if page.status_code == 405 or (page.status_code == 200 and not is_html):
                break
            if page.status_code == 200 and forms_of(page):
                yield route, client, address, page
                break


def made_up(field):
    if isinstance(field, DayField):
        return show_day(in_days(3))
    if isinstance(field, ClockField):
        return "09:00"
    if isinstance(field, forms.ChoiceField):
        return next((str(value) for value, _label in field.choices if value), "")
    return "3" if isinstance(field, forms.IntegerField) else "Words"


def filled(page, shown, known):
    form = page.context.get("form")
    needed = {name: field for name, field in getattr(form, "fields", {}).items() if field.required}
    empty = {
        name: known.get(name, made_up(field))
        for name, field in needed.items()
        if not any(shown.get(name, []))
    }
    return shown | empty


@pytest.fixture
def records(world, time_machine):
    time_machine.move_to(datetime(2027, 3, 9, 6, 5, tzinfo=INDIA).timestamp())
    return Records(world)


def test_every_form(world, records):
    acted, twins, unguarded = set(), set(), set()
    for route, client, address, page in pages_with_forms(world, records):
        if getattr(page.context.get("form"), "initial", None) and stale.FIELD not in form_of(page):
            unguarded.add(route.pattern)
        for action, shown in forms_of(page):
            assert "csrfmiddlewaretoken" in shown, address
            known = records.fields(route) | {"present": PASSWORD}
            if "order" in route.pattern or "transfer" in route.pattern:
                known["place"] = world.next_station.pk
            sent = filled(page, shown, known)
            with undone(client):
                with tables_written() as written:
                    first = client.post(action or address, sent)
                    if first.context and "statement" in first.context:
                        sent = form_of(first) | {"step": "sign", "password": PASSWORD}
                        first = client.post(action or address, sent)
                    elif first.context and getattr(first.context.get("form"), "effects", None):
                        sent = form_of(first)
                        first = client.post(action or address, sent)
                # Every wrong guess counts.
                if not written - {"attempts_codetry"}:
                    continue
                acted.add(route.pattern)
                with tables_written() as again:
                    second = client.post(action or address, sent)
                if again or second.status_code != first.status_code:
                    twins.add((route.pattern, action, first.status_code, second.status_code, *again))
    assert not twins
    assert unguarded - NOT_EDITS == set(), (
        "Pass `editing=True` to `form_page`, or name the route in NOT_EDITS"
    )
    assert len(acted) >= 40
