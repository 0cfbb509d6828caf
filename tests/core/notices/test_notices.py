from django.urls import reverse
from django.utils import translation

from core.notices.models import Notice
from core.notices.notices import GRADE_CHANGED
from core.notices.services import tell
from core.staff.roles import Role
from core.staff.services.accounts import issue_password_code
from core.staff.services.people import change_person
from dfcc_training.portal.ledger.notices import FAULTS
from tests.competency.steps import in_days
from tests.world import SERVER


def told_of(act):
    Notice.objects.all().delete()
    act()
    return {notice.recipient for notice in Notice.objects.all()}


def test_the_units_safety_officers_and_auditors_hear_of_what_could_sway_a_signature(world):
    watchers = {world.safety, world.auditor, world.officer(Role.AUDITOR, None)}
    elsewhere, person = world.other.safety, world.sm
    assert told_of(lambda: world.ti) == watchers
    assert told_of(lambda: world.principal) == watchers | {elsewhere}
    assert told_of(lambda: world.keeper) == set()
    assert told_of(lambda: change_person(actor=SERVER, person=person, grade="E4")) == watchers
    assert told_of(lambda: change_person(actor=SERVER, person=person, left_on=in_days(9))) == watchers
    assert told_of(lambda: change_person(actor=SERVER, person=person, name="New Name")) == set()
    assert told_of(lambda: issue_password_code(actor=SERVER, person=world.ti)) == watchers | {world.ti}
    assert told_of(lambda: issue_password_code(actor=SERVER, person=person)) == set()


def test_an_event_is_told_once_in_the_readers_language(world):
    for _ in range(2):
        tell(GRADE_CHANGED, [world.sm, world.sm], event=1, person="Asha", value="E2")
    notice = world.sm.notices.get()
    assert str(notice) == "The grade of Asha was changed to E2."
    with translation.override("hi"):
        assert str(notice) == "Asha का ग्रेड बदलकर E2 किया गया।"


def test_only_its_reader_opens_a_notice(world, client_of, api_of):
    tell(GRADE_CHANGED, [world.sm, world.mts], event=1, link="/there/", person="Asha", value="E2")
    notice = world.sm.notices.get()
    address = reverse("notices:follow", args=[notice.pk])
    assert client_of(world.admin).get(address).status_code == 404
    assert api_of(world.mts).post(f"/api/v1/notices/{notice.pk}/read/").status_code == 404
    client_of(world.mts).post(reverse("notices:read_all"))
    assert list(Notice.objects.unread()) == [notice]
    assert client_of(world.sm).get(address).url == "/there/"
    assert not Notice.objects.unread().exists()


def test_routine_notices_do_not_hide_an_urgent_one(world, client_of):
    tell(FAULTS, [world.sm], event=1, at="noon", count=2)
    for event in range(4):
        tell(GRADE_CHANGED, [world.sm], event=event, person="Asha", value="E2")
    client = client_of(world.sm)
    assert [row.needs[0].headline for row in client.get("/").context["needs"]] == [
        str(Notice.objects.get(code=FAULTS.code))
    ]
    assert [each.code for each in client.get("/notices/?urgent").context["page"]] == [FAULTS.code]


def test_the_inbox_is_searched_by_the_words_that_its_reader_sees(world, client_of):
    tell(GRADE_CHANGED, [world.sm, world.mts], event=1, person="Asha", value="E2")
    tell(GRADE_CHANGED, [world.sm], event=2, person="Imran", value="E2")
    client = client_of(world.sm)

    def found(query, language="en"):
        page = client.get(reverse("notices:inbox"), query, headers={"accept-language": language}).context[
            "page"
        ]
        return [notice.data["person"] for notice in page]

    assert found({"q": "asha GRADE"}) == ["Asha"]
    assert found({"q": "ग्रेड"}, "hi") == ["Imran", "Asha"]
    assert found({"q": "Asha", "urgent": ""}) == []
