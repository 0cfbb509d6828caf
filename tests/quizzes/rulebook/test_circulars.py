from datetime import timedelta

import pytest
from django.core.files.uploadedfile import SimpleUploadedFile
from django.core.management import call_command
from django.db import connection
from django.test.utils import CaptureQueriesContext
from django.utils import timezone

from core.audit.models import Entry
from core.dates import today
from core.errors import Refusal
from core.notices.models import Delivery, Notice
from core.staff.models import Person
from core.staff.services.people import change_person, transfer
from quizzes.rulebook.auditing import altered_keys
from quizzes.rulebook.circulation import outstanding, pending_on, unacknowledged
from quizzes.rulebook.models import Circular
from quizzes.rulebook.questions import Question
from quizzes.rulebook.services import circulars
from quizzes.rulebook.services.acknowledging import acknowledge
from tests.competency.steps import in_days
from tests.core.notices.steps import standing
from tests.pages import text_of
from tests.quizzes.rulebook.steps import QUESTION, from_paper, issued
from tests.world import PASSWORD, SERVER, signer


def owing(*people):
    return set(unacknowledged([each.pk for each in people]))


def test_it_follows_the_present_posting_and_cadre(world):
    stays, leaves, promoted, joins = world.sm, world.person(), world.mts, world.other.sm
    everyone, circular = (stays, leaves, promoted, joins), issued(world.ti)
    assert owing(*everyone) == {stays.pk, leaves.pk}
    acknowledge(actor=leaves, document=circular)
    transfer(actor=SERVER, person=leaves, place=world.other.station, first_day=today())
    transfer(actor=SERVER, person=joins, place=world.station, first_day=today())
    change_person(actor=SERVER, person=promoted, post="ASM")
    assert owing(*everyone) == {stays.pk, promoted.pk, joins.pk}
    assert outstanding(world.principal) == [(circular, 3)]
    assert pending_on([each.pk for each in everyone], today()) == dict.fromkeys(owing(*everyone), 1)


def test_those_above_a_section_hear_of_their_newest_three_and_the_ti_of_all(world):
    world.person(), world.person(place=world.other.station)
    ours = [(issued(world.ti, number=f"{number}/A"), 1) for number in range(4)][::-1]
    issued(world.other.ti, number="9/B")
    assert outstanding(world.ti) == ours
    assert outstanding(world.safety) == ours[:3]


def test_a_past_day_has_its_own_postings_and_signatures(world, time_machine):
    moved, promoted, on_paper, late = world.sm, world.mts, world.person(), world.person()
    ids, first = [each.pk for each in (moved, promoted, on_paper, late)], today()
    circular = issued(world.ti, last_day=in_days(3))
    time_machine.move_to(timezone.now() + timedelta(days=2))
    transfer(actor=SERVER, person=moved, place=world.other.station, first_day=today())
    change_person(actor=SERVER, person=promoted, post="SM")
    acknowledge(actor=late, document=circular)
    from_paper(world.ti, circular, on_paper, day=first)
    assert pending_on(ids, first - timedelta(days=1)) == {}
    assert pending_on(ids, first) == {moved.pk: 1, late.pk: 1}
    assert pending_on(ids, in_days(1)) == {promoted.pk: 1}
    assert pending_on(ids, in_days(2)) == {}


@pytest.mark.parametrize(
    ("terms", "code"),
    [
        (lambda world: {"places": [world.unit]}, "no_authority"),
        (lambda world: {"places": [world.station, world.other.station]}, "no_authority"),
        (lambda world: {"text": " "}, "nothing_to_read"),
        (lambda world: {"cadres": []}, "cadre_needed"),
        (lambda world: {"issued_on": in_days(1)}, "not_yet_issued"),
        (lambda world: {"last_day": in_days(-1)}, "already_over"),
        (lambda world: {"questions": [Question("Which?", ["One", "Two"], 3)]}, "bad_question"),
        (lambda world: {"questions": [QUESTION] * 3}, "bad_question"),
        (lambda world: {"number": "first"}, "number_used"),
    ],
)
def test_what_cannot_be_issued(world, terms, code):
    issued(world.ti, number="FIRST")
    with pytest.raises(Refusal) as refused:
        issued(world.ti, **terms(world))
    assert refused.value.code == code


def test_an_institute_reaches_everyone_and_a_station_in_charge_nobody(world):
    staff = world.sm, world.other.sm
    with pytest.raises(Refusal, match="needs the role"):
        issued(world.keeper)
    issued(world.instructor, places=[world.corridor])
    assert len(owing(*staff)) == 2
    assert issued(world.principal, number="2").places == []


def test_it_is_issued_and_answered_on_its_pages(world, client_of):
    officer, reader, url = client_of(world.safety), client_of(world.sm), "/rules/circulars/new/"
    entered = {"kind": "drive", "number": "3", "title": "Fog", "issued_on": today(), "cadres": ["sm"]}
    entered |= {"text": "Lamps", "1-text": "Which lamp?", "1-options": "Red\r\nGreen\r\n", "1-right": "5"}
    assert "from 1 to 2" in text_of(officer.post(url, entered))
    review = officer.post(url, entered | {"1-right": "2", "pdf": SimpleUploadedFile("a.pdf", b"%PDF-1.4")})
    assert "1 person is asked" in text_of(review)
    proof = {"step": "sign", "password": PASSWORD, "reviewed": review.context["statement"].digest}
    url = officer.post(url, dict(review.context["carried"]) | proof).url
    assert reader.get(f"{url}pdf/").getvalue() == b"%PDF-1.4"
    for page in ("/", "/rules/slips/", "/search/?q=lamps"):
        assert "Safety drive 3" in text_of(reader.get(page))
    assert "Choose one answer" in text_of(reader.post(url, {}))
    assert "Read the circular again" in text_of(reader.post(url, {"answer_1": "1"}, follow=True))
    assert "Wrong tries: 1" in text_of(officer.get(f"{url}register/"))
    assert "You acknowledged it" in text_of(reader.post(url, {"answer_1": "2"}, follow=True))
    assert world.sm.acknowledgements.get().tries == 2
    assert standing(world.sm, "circular.") == []
    for stranger in (world.mts, world.other.sm, world.other.ti):
        assert client_of(stranger).get(url).status_code == 404


def test_the_api_and_the_ledger_never_hold_the_key(world, api_of):
    api, reader = api_of(world.ti), api_of(world.sm)
    body = {"number": "3", "title": "Fog", "issued_on": today(), "cadres": ["sm"], "text": "Lamps"}
    body |= {"questions": [{"text": "Which?", "options": ["Red", "Green"], "right": 2}], "password": PASSWORD}
    url = f"/api/v1/circulars/{api.post('/api/v1/circulars/', body, format='json').json()['id']}/"
    assert reader.get(url).json()["questions"] == [
        {"text": "Which?", "text_hi": "", "options": ["Red", "Green"], "options_hi": []}
    ]
    assert "answer_key" not in Entry.objects.get(action="circular.issued").data
    assert '"right":null' in Circular.objects.get().signature.content
    tries = [
        reader.post(f"{url}acknowledge/", {"answers": each}, format="json").json()
        for each in ([], [1], [2], [2])
    ]
    assert [each.get("error", {}).get("code") for each in tries] == [
        "answers_needed",
        "wrong_answer",
        None,
        None,
    ]
    assert tries[2] == tries[3]
    assert tries[2]["tries"] == 2
    assert api.get("/api/v1/acknowledgements/").json()["count"] == 0
    assert api.get("/api/v1/acknowledgements/?of_circulars=true").json()["count"] == 1
    assert (
        api.post(f"{url}void/", {"reason": "Wrong", "password": PASSWORD}).json()["voided_because"] == "Wrong"
    )
    call_command("verify_audit")
    Circular.objects.update(answer_key={"right": [1]})
    assert len(list(altered_keys())) == 1


def test_voiding_ends_its_notices_and_tells_those_who_read_it(world):
    read, unread = world.sm, world.person()
    circular = issued(world.safety, places=[world.station])
    acknowledge(actor=read, document=circular)
    assert standing(unread, "circular.") == ["to_acknowledge"]
    with pytest.raises(Refusal, match="needs the role"):
        circulars.void(signer=signer(world.ti), circular=circular, reason="Wrong")
    circulars.void(signer=signer(world.area), circular=circular, reason="Wrong")
    assert (standing(read, "circular."), standing(unread, "circular.")) == (["voided"], [])
    assert not owing(read, unread)
    with pytest.raises(Refusal, match="has been voided"):
        circulars.void(signer=signer(world.area), circular=circular, reason="Again")
    with pytest.raises(Refusal, match="has been voided"):
        acknowledge(actor=unread, document=circular)
    assert issued(world.safety).number == circular.number


def test_issuing_to_5000_takes_the_statements_of_issuing_to_one(world, settings):
    settings.EMAIL_URL, officer = "smtp://localhost", world.safety
    world.person(email="one@example.org")

    def statements(number):
        with CaptureQueriesContext(connection) as made:
            issued(officer, number=number)
        return len(made)

    statements("0")
    few = statements("1")
    Person.objects.bulk_create(
        Person(employee_id=f"X{n}", name="X", post="SM", place=world.station, email=f"{n}@example.org")
        for n in range(4999)
    )
    assert statements("2") == few
    told = Notice.objects.filter(link=Circular.objects.get(number="2").get_absolute_url())
    assert told.count() == Delivery.objects.waiting().filter(notice__in=told).count() == 5000
    assert str(told.first()) == "Safety circular 2 (Fog) has been issued. Read it and acknowledge it."
