from django.urls import reverse

from core.audit import heads
from dfcc_training.portal.person.document import contents_of
from dfcc_training.portal.person.history import events_of
from dfcc_training.portal.person.plain_text import lines_of
from dfcc_training.portal.person.queries import record_of
from tests.competency.extensions.steps import case_at
from tests.competency.requirements.steps import examined
from tests.competency.roster.steps import covered
from tests.competency.steps import suspend
from tests.pdfs import texts_of


def url_of(person):
    return reverse("portal:person_record", args=[person.pk])


def printed(client, person):
    return " ".join(texts_of(client.get(url_of(person)).content))


def test_it_gives_the_verdict_the_history_and_who_printed_it(world, client_of):
    person = covered(world, name="Asha <b>#Rao</b>")
    suspend(world.ti, person)
    client = client_of(world.safety)
    assert url_of(person) in client.get(person.get_absolute_url()).text
    text = printed(client, person)
    number = person.certificates.get().number
    for words in (person.name, "Not cleared", "Taken off train duty", number, world.ti.name):
        assert words in text
    assert f"Printed by {world.safety}" in text
    assert str(heads.current()) in text


def test_it_has_every_event_of_the_page_and_each_signer_of_a_case(world):
    person = world.person()
    case = case_at(world, "countersigning", person, days_left=25)
    events = contents_of(person, world.ti)["events"]
    assert len(events) == len(events_of(record_of(person, world.ti)))
    [signers] = (signers for _day, what, signers in events if what[0] == "Extension case")
    assert [each.partition(",")[0] for each in signers] == [step.signature.name for step in case.steps.all()]
    assert signers


def test_it_tells_a_medical_result_only_in_confidence(world, client_of):
    person = covered(world)
    examined(person, due_in=None)
    assert "unfit" in printed(client_of(world.ti), person)
    text = printed(client_of(world.keeper), person)
    assert "Not cleared" in text
    assert "unfit" not in text.lower()


def test_nobody_prints_a_record_that_they_may_not_read(world, client_of, api_of):
    person, colleague = covered(world), covered(world)
    assert client_of(colleague).get(url_of(person)).status_code == 404
    assert api_of(colleague).get(f"/api/v1/people/{person.pk}/record/").status_code == 404


def test_typed_text_stays_text():
    markup = '<svg><title>icon</title></svg><b>A &lt;br&gt; &amp; B</b> <small class="x">next</small>'
    assert lines_of(markup) == ["A <br> & B", "next"]
