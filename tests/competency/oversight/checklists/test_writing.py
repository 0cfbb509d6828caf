import pytest
from django.urls import reverse

from competency.oversight.checklists.notices import OVERTAKEN
from competency.oversight.checklists.queries import latest_of
from competency.oversight.checklists.services import set_retired, write_checklist
from competency.oversight.models import Checklist, ChecklistVersion
from core.notices.models import Notice
from quizzes.rulebook.models import Clause
from tests.competency.oversight.checklists.steps import clause, terms, written
from tests.pages import text_of
from tests.quizzes.rulebook.steps import draft, published
from tests.refusals import code_of

HOME = "/registers/checklists/"


def posted(**changed):
    rows = {"1-text": "Takes the block", "1-clause": clause().pk, "2-text": "", "3-text": ""}
    return {"title": "Yard work"} | rows | changed


def test_an_edit_makes_a_version_and_no_change_makes_none(world, client_of):
    first = written(world)
    assert written(world, first.checklist, title=" Yard  work ") == first
    second = written(world, first.checklist, items=[{"text": "Locks up", "clause": clause()}], based_on=1)
    assert (second.number, first.items.count()) == (2, 2)
    reader = client_of(world.sm)
    assert "Locks up" in text_of(reader.get(first.checklist.get_absolute_url()))
    earlier = text_of(reader.get(first.get_absolute_url()))
    assert "Takes the block" in earlier
    assert "earlier version" in earlier
    assert "Locks up" in text_of(reader.get(f"{HOME}{first.checklist_id}/sheet/"))
    assert reader.get(f"{HOME}{first.checklist_id}/?version=x").status_code == 404


def test_what_is_refused(world):
    first = written(world)
    dropped = Clause.objects.get(version__slip__number=4, label="(ii)(b)")
    for code, changed in [
        ("title_taken", {"title": "YARD work"}),
        ("bad_title", {"title": " ", "title_hi": ""}),
        ("bad_cadre", {"cadre": "cook"}),
        ("item_count", {"items": []}),
        ("item_count", {"items": terms()["items"] * 21}),
        ("bad_item", {"items": [{"text": "x" * 501, "clause": clause()}]}),
        ("clause_not_in_force", {"title": "Wind", "items": [{"text": "Slows it", "clause": dropped}]}),
    ]:
        assert code_of(written, world, **changed) == code
    assert code_of(write_checklist, actor=world.ti, **terms()) == "no_authority"
    assert code_of(set_retired, actor=world.ti, checklist=first.checklist, retired=True) == "no_authority"
    assert ChecklistVersion.objects.count() == 1


def test_the_page_adds_orders_and_drops_items(world, client_of):
    client = client_of(world.safety)
    more = client.post(f"{HOME}new/", posted(more=""))
    assert len(more.context["form"].rows()) == 4
    assert "Choose the clause" in text_of(client.post(f"{HOME}new/", posted(**{"2-text": "Waits"})))
    client.post(f"{HOME}new/", posted(**{"3-text": "Comes first", "3-clause": clause().pk, "3-place": 1}))
    assert [each.text for each in ChecklistVersion.objects.get().items.all()] == [
        "Comes first",
        "Takes the block",
    ]


def test_a_stale_page_saves_nothing_and_keeps_what_was_typed(world, client_of):
    checklist = written(world).checklist
    written(world, checklist, title="Theirs")
    client, address = client_of(world.principal), f"{HOME}{checklist.pk}/edit/"
    assert client.get(address).context["form"]["based_on"].value() == 2
    page = client.post(address, posted(title="Mine", based_on=1))
    assert "Nothing is saved" in text_of(page)
    assert latest_of(checklist).title == "Theirs"
    assert 'name="based_on" value="2"' in page.content.decode()
    assert 'value="Mine"' in page.content.decode()
    client.post(address, posted(title="Mine", based_on=2))
    assert latest_of(checklist).title == "Mine"


def test_a_retired_list_is_out_of_use_until_brought_back(world, client_of):
    checklist, client = written(world).checklist, client_of(world.instructor)
    assert "Yard work" in text_of(client_of(world.ti).get(HOME, {"q": "199"}))
    client.post(f"{HOME}{checklist.pk}/retire/")
    assert "Yard work" not in text_of(client_of(world.ti).get(HOME))
    assert "No longer in use" in text_of(client.get(HOME))
    assert code_of(written, world, checklist, title="New") == "checklist_retired"
    client.post(f"{HOME}{checklist.pk}/bring-back/")
    assert not Checklist.objects.get().retired


@pytest.mark.parametrize("mend", ["edit", "retire"])
def test_a_slip_marks_the_list_and_tells_its_writers_until_it_is_mended(world, client_of, mend):
    checklist, client, safety = written(world).checklist, client_of(world.instructor), world.safety
    slip = draft(world)
    assert "Yard work" in text_of(client.get(reverse("portal:slip_preview", args=[slip.pk])))
    assert "changed its rule" not in text_of(client.get(HOME))
    published(world, slip)
    assert "changed its rule" in text_of(client.get(HOME))
    assert "slip 50 changes GR 199" in text_of(client.get(checklist.get_absolute_url()))
    assert "GR 199(1) is no longer in force" in text_of(client.get(f"{HOME}{checklist.pk}/edit/"))
    told = list(Notice.objects.filter(code=OVERTAKEN.code))
    assert {each.recipient for each in told} >= {world.instructor, safety}
    assert not OVERTAKEN.ends_when(told)
    if mend == "edit":
        items = [{"text": "Follows the new rule", "clause": clause("GR 199(a)")}]
        write_checklist(actor=safety, checklist=checklist, title="Yard work", items=items)
    else:
        set_retired(actor=safety, checklist=checklist, retired=True)
    assert OVERTAKEN.ends_when(told) == told
    assert "changed its rule" not in text_of(client.get(HOME))


def test_the_api(world, api_of):
    api = api_of(world.instructor)
    body = {"title": "Yard work", "items": [{"text": "Takes the block", "clause": clause().pk}]}
    assert api_of(world.ti).post("/api/v1/checklists/", body, format="json").status_code == 403
    made = api.post("/api/v1/checklists/", body, format="json").json()
    assert made["items"][0]["reference"] == "GR 199(1)"
    address = f"/api/v1/checklists/{made['id']}/"
    assert api.put(address, body | {"title": "Two", "based_on": 1}, format="json").json()["number"] == 2
    assert "checklist_changed" in api.put(address, body | {"based_on": 1}, format="json").content.decode()
    assert [each["number"] for each in api.get(f"{address}versions/").json()["results"]] == [2, 1]
    assert api.post(f"{address}retire/").json()["retired"]
    assert not api.post(f"{address}bring-back/").json()["retired"]
