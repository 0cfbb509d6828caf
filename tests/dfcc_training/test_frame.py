import pytest

from core.staff.models import Person
from core.staff.roles import Role


def sizes_of_the_menu(client):
    frame = client.get("/notices/").context["frame"]
    on_a_phone = [item for item in frame.menu if not item["folded"]]
    assert len(frame.menu) + len(frame.beyond) == len(on_a_phone) + len(frame.folded)
    return len(frame.menu), len(on_a_phone) + bool(frame.folded)


@pytest.mark.parametrize("role", [*Role.values, "sm", "mts"])
def test_no_role_has_more_than_eight_items_or_five_on_a_phone(world, client_of, role):
    at_a_desk, on_a_phone = sizes_of_the_menu(client_of(getattr(world, role)))
    assert 2 <= at_a_desk <= 8
    assert on_a_phone <= 5


def test_nor_has_a_person_with_every_role(world, client_of, monkeypatch):
    # No service would give them all: an administrator holds no signing role.
    monkeypatch.setattr(Person, "holds", lambda self, *roles: True)
    assert sizes_of_the_menu(client_of(world.sm)) == (8, 5)


@pytest.mark.parametrize(
    ("role", "path", "label"),
    [
        ("admin", "/orders/", "Administration"),
        ("instructor", "/registers/checklists/", "Rule book"),
        ("ti", "/registers/checklists/", "Visits"),
    ],
)
def test_a_tab_lights_the_one_item_that_leads_to_it(world, client_of, role, path, label):
    frame = client_of(getattr(world, role)).get(path).context["frame"]
    assert [item["label"] for item in frame.menu if item["current"]] == [label]
