import json

import pytest

from competency.refreshers.marks.services import Change, cell_name, enter
from competency.refreshers.marks.sheet import rows_of
from competency.refreshers.models import Mark
from core.errors import Refusal
from tests.competency.refreshers.marks.steps import fill, held_course, sign
from tests.competency.steps import in_days
from tests.pages import text_of


def marks_on(course):
    return [[each.marks for each in row.scores] for row in rows_of(course)]


def test_two_people_share_the_grid_and_nothing_typed_is_lost(world, client_of):
    course = held_course(world, world.sm)
    written, oral = (cell_name(course.bookings.get().pk, each) for each in course.kind.papers.all())
    day, url = cell_name(course.bookings.get().pk, in_days(0)), f"{course.get_absolute_url()}marks/"
    one, other = client_of(world.instructor), client_of(world.principal)
    assert one.post(url, {"seen": "{}", written: "70", oral: "", day: ""}).status_code == 302
    page = other.post(url, {"seen": "{}", written: "75", oral: "40", day: "x"})
    assert marks_on(course) == [["70", "40"]]
    assert f"{world.instructor.name} changed this to “70”" in text_of(page)
    [(_row, cells)] = page.context["form"].rows()
    assert [each.value for each in cells] == ["x", "75", "40"]
    other.post(url, {"seen": page.context["form"].seen_now(), written: "75", oral: "40", day: "p"})
    # The first page is still open, and its untouched cells undo nothing.
    one.post(url, {"seen": json.dumps({written: "70"}), written: "70", oral: "", day: ""})
    assert marks_on(course) == [["75", "40"]]
    assert rows_of(course)[0].outcome == "passed"
    assert {each.entered_by for each in Mark.objects.all()} == {world.principal}


def test_only_the_institute_writes_and_only_until_it_is_signed(world):
    course = held_course(world, world.sm, days=3)
    booking = fill(world, course, world.sm, 60, 30, days=["P", "", "P"])
    assert rows_of(course)[0].presence.held == 2
    [refusal] = enter(
        actor=world.instructor, course=course, changes=[Change(booking, in_days(1), "P")]
    ).values()
    assert refusal.code == "other_day"
    with pytest.raises(Refusal):
        enter(actor=world.ti, course=course, changes=[])
    sign(world, course)
    with pytest.raises(Refusal, match="already signed"):
        fill(world, course, world.sm, 10)


def test_a_paste_is_shown_before_it_is_saved(world, client_of):
    course, client = held_course(world, world.sm), client_of(world.instructor)
    url, text = f"{course.get_absolute_url()}marks/paste/", f"Name\tOral\n{world.sm.name}\t41\nNobody\t9"
    page = client.post(url, {"text": text})
    assert "No trainee on this course" in text_of(page)
    save = {"text": text, "step": "save", "seen": page.context["seen"], "checked": page.context["checked"]}
    client.post(url, save | {"text": text.replace("41", "14")})
    assert marks_on(course) == [["", ""]]
    fill(world, course, world.sm, "", 20)
    page = client.post(url, save)
    assert "changed this to “20”" in text_of(page)
    assert client.post(url, save | {"seen": page.context["seen"]}).status_code == 302
    assert marks_on(course) == [["", "41"]]
