"""A mistyped year is questioned, and one that got through can be put right."""

from datetime import timedelta

import pytest
from django.urls import reverse

from core.audit.verification import faults
from core.dates import show_day, today
from core.errors import Forbidden, Refusal
from core.notices.models import Notice
from quizzes.rulebook.models import RuleVersion, Slip
from quizzes.rulebook.services.redating import redate
from tests.pages import text_of
from tests.quizzes.rulebook.steps import draft, published

pytestmark = pytest.mark.usefixtures("book")
FAR = 36 * 365


def moved(actor, slip, days):
    day = today() + timedelta(days=days)
    return redate(actor=actor, slip=slip, issued_on=today(), in_force_on=day, reason="Mistyped")


def test_a_slip_dated_decades_ahead_is_put_right_on_the_record(world, client_of):
    reader, client = world.sm, client_of(world.instructor)
    slip = published(world, draft(world, days=FAR))
    typed = {"issued_on": show_day(today()), "in_force_on": show_day(today()), "reason": "Wrong year"}
    page = client.post(reverse("rulebook:redate", args=[slip.pk]), typed, follow=True)
    assert f"in force from {show_day(slip.in_force_on)}" in text_of(page)
    assert RuleVersion.objects.in_force_on(today()).get(rule__reference="GR 199").slip == slip
    assert Notice.objects.filter(code="slip.redated", recipient=reader).count() == 1
    published(world, draft(world, number=51, days=1))
    assert list(faults()) == []


def test_the_api_corrects_the_dates_once_however_often_it_is_asked(world, api_of):
    slip, api = published(world, draft(world, days=FAR)), api_of(world.instructor)
    body = {"issued_on": today(), "in_force_on": today(), "reason": "Wrong year"}
    for _ in range(2):
        assert api.post(f"/api/v1/slips/{slip.pk}/redate/", body).json()["in_force_on"] == str(today())
    assert slip.acts.filter(content__contains="Wrong year").count() == 1


def test_dates_keep_the_book_in_order(world):
    first = published(world, draft(world))
    second, third = (published(world, draft(world, number=50 + days, days=days)) for days in (10, 20))
    shipped = Slip.objects.filter(shipped=True).first()
    for slip, days, code in (
        (first, 5, "already_in_force"),
        (second, 21, "out_of_order"),
        (third, 9, "out_of_order"),
        (shipped, 0, "slip_shipped"),
    ):
        with pytest.raises(Refusal) as refused:
            moved(world.instructor, slip, days)
        assert refused.value.code == code
    with pytest.raises(Forbidden):
        moved(world.ti, second, 11)


def test_a_slip_in_force_from_a_far_year_is_questioned_but_an_old_one_is_not(world, book, api_of, client_of):
    api, slip = api_of(world.instructor), {"book": "DFCR", "number": 70, "issued_on": "2020-01-01"}
    far = api.post("/api/v1/slips/", slip | {"in_force_on": "2062-01-01"})
    assert (far.status_code, far.json()["error"]["code"]) == (409, "far_off_date")
    made = api.post("/api/v1/slips/", slip | {"in_force_on": "2020-02-01"}).json()
    url, terms = f"/api/v1/slips/{made['id']}/", slip | {"in_force_on": "2062-01-01"}
    assert api.put(url, terms).status_code == 409
    assert api.put(url, terms | {"confirm": True}).status_code == 200
    assert api.put(url, terms | {"number": 71}).status_code == 200
    typed = {"number": 71, "issued_on": "01.01.2020", "in_force_on": "01.01.2063"}
    page = client_of(world.instructor).post(f"/rules/slips/{made['id']}/amend/", typed)
    assert "Is the year right?" in text_of(page)
