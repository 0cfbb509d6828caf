from datetime import time

import pytest
from django.db import connection
from django.test.utils import CaptureQueriesContext

from competency.certificates.notices import SUSPENDED
from competency.certificates.services.suspending import reinstate
from core.dates import DAY, at, today
from core.notices.ending import end_untrue_for
from core.notices.models import Notice, count_unread
from core.notices.services import tell
from core.notices.tasks import send_mail
from core.staff.roles import Role
from core.staff.services import resets
from core.staff.services.people import change_person
from tests.competency.extensions.steps import case_at
from tests.competency.refreshers.steps import add_course, nominate
from tests.competency.roster.steps import covered, roster
from tests.competency.steps import suspend
from tests.core.notices.steps import standing
from tests.mail import switch_on
from tests.pages import text_of
from tests.world import SERVER, signer


def suspended_and_reinstated(world):
    reinstate(signer=signer(world.ti), suspension=suspend(world.ti, world.sm), reason="Cleared")


@pytest.mark.parametrize("page", ["/", "/notices/?unread"])
def test_an_ended_notice_leaves_the_lists_and_the_count_but_not_the_inbox(world, client_of, page):
    suspended_and_reinstated(world)
    client = client_of(world.sm)
    shown = client.get(page)
    assert ("was restored to duty" in text_of(shown)) == (page != "/")
    assert "was taken off train duty" not in text_of(shown)
    assert shown.context["frame"].unread == count_unread(world.sm) == 1
    assert "Traffic Inspector. No longer applies" in text_of(client.get("/notices/"))


def test_the_api_says_when_it_ended(world, api_of):
    suspended_and_reinstated(world)
    listed = api_of(world.sm).get("/api/v1/notices/").json()["results"]
    ended = {each["code"]: bool(each["ended_at"]) for each in listed}
    assert ended == {"person.suspended": True, "person.reinstated": False}


def test_it_does_not_come_back_though_nobody_looked_in_between(world):
    suspended_and_reinstated(world)
    suspend(world.ti, world.sm)
    assert standing(world.sm, "person.") == ["suspended"]


def test_it_is_not_mailed(world, settings, mailoutbox, time_machine):
    time_machine.move_to(at(today() + DAY, time(9)).timestamp())
    switch_on(settings)
    change_person(actor=SERVER, person=world.sm, email="sm@example.org")
    suspended_and_reinstated(world)
    for _ in range(2):
        send_mail()
    [message] = mailoutbox
    assert "was restored to duty" in message.subject
    assert not Notice.objects.in_outbox().exists()


def test_one_that_cannot_be_judged_stands_and_closes_no_page(world, client_of, caplog):
    tell(SUSPENDED, [world.sm], event="names no record", person="Asha", signer="Ravi")
    assert "Asha was taken off train duty" in text_of(client_of(world.sm).get("/"))
    assert "could not be judged" in caplog.text


def test_more_notices_take_no_more_statements_to_judge(world):
    def statements(more):
        for _ in range(more):
            case_at(world, "sent_back", world.person())
            person = covered(world)
            roster(world, person)
            suspend(world.safety, person)
        Notice.objects.update(ended_at=None)
        end_untrue_for(world.ti)
        with CaptureQueriesContext(connection) as made:
            end_untrue_for(world.ti)
        return len(made)

    nominate(world, add_course(world), covered(world))
    assert statements(1) == statements(3) <= 7


def test_a_request_for_a_reset_leaves_the_other_administrators_but_not_the_owner(world):
    second, third = world.officer(Role.ADMIN, None), world.officer(Role.ADMIN, None)
    reset = resets.ask(actor=world.admin, person=world.ti, reason="Lost phone")
    assert standing(third, "staff.reset_") == ["asked"]
    resets.decline(actor=second, reset=reset)
    assert (standing(third, "staff.reset_"), standing(world.ti, "staff.reset_")) == ([], ["asked"])
