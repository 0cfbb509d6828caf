from importlib import import_module

import pytest
from django.apps import apps
from django.core import mail

from core.dates import start_of
from core.notices.delivery import outbox
from core.notices.delivery.sending import send_due
from core.notices.models import Notice, count_unread, most_pressing
from core.notices.notices import RESET_DONE
from core.notices.services import tell
from core.staff.roles import Role
from core.staff.services.appointments import end_appointment
from core.staff.services.people import change_person
from dfcc_training.portal.ledger.notices import HEAD
from tests.competency.roster.steps import covered, roster
from tests.competency.steps import in_days, suspend
from tests.pages import text_of
from tests.world import SERVER, also_appoint


def tell_about(person, reader):
    tell(RESET_DONE, [reader], event=person.pk, person=person, reason="Lost")
    return Notice.objects.get(recipient=reader, code=RESET_DONE.code, event=person.pk)


def end(officer, **terms):
    end_appointment(actor=SERVER, appointment=officer.appointments.first(), **terms)


def seen_by(reader):
    return set(Notice.objects.visible_to(reader))


@pytest.mark.parametrize("role", ["ti", "keeper", "safety", "principal", "auditor"])
def test_a_former_officer_keeps_only_their_own_notices(world, client_of, api_of, role):
    officer = getattr(world, role)
    of_staff, own = tell_about(world.sm, officer), tell_about(officer, officer)
    assert seen_by(officer) == {of_staff, own}
    end(officer)
    client = client_of(officer)
    for page in ("/", "/notices/", "/notices/?q=lost"):
        assert world.sm.name not in text_of(client.get(page))
    assert client.get(f"/notices/{of_staff.pk}/").status_code == 404
    assert [each["id"] for each in api_of(officer).get("/api/v1/notices/").json()["results"]] == [own.pk]
    assert (count_unread(officer), most_pressing(officer.pk)) == (1, [own])


def test_notices_follow_the_place_and_not_the_appointment(world, time_machine):
    here, next_door = (
        tell_about(world.sm, world.ti),
        tell_about(world.person(place=world.next_station), world.ti),
    )
    also_appoint(world.ti, Role.TI, world.other.section)
    elsewhere = tell_about(world.other.sm, world.ti)
    end(world.ti, last_day=in_days(1))
    assert seen_by(world.ti) == {here, next_door, elsewhere}
    time_machine.move_to(start_of(in_days(2)).timestamp() + 1)
    tell_about(world.person(), world.ti)
    assert seen_by(world.ti) == {elsewhere}
    also_appoint(world.ti, Role.KEEPER, world.next_station)
    assert seen_by(world.ti) == {next_door, elsewhere}


def test_an_in_charge_hears_of_staff_lent_from_their_own_former_station(world):
    keeper, lent = world.keeper, covered(world)
    end(keeper)
    also_appoint(keeper, Role.KEEPER, world.next_station)
    roster(world, lent, station=world.next_station)
    suspend(world.ti, lent)
    assert [notice.code for notice in seen_by(keeper)] == ["roster.blocked"]


def test_a_former_auditor_no_longer_hears_of_the_ledger(world):
    tell(HEAD, [world.auditor], event=1, at="noon", head="1")
    assert count_unread(world.auditor) == 1
    end(world.auditor)
    assert count_unread(world.auditor) == 0


def test_waiting_mail_is_not_sent_to_a_former_officer(world, settings):
    settings.EMAIL_URL = "smtp://localhost"
    ti = change_person(actor=SERVER, person=world.ti, email="ti@example.org")
    tell_about(world.sm, ti)
    assert outbox.readers_due() == [ti.pk]
    end(ti)
    assert outbox.next_letter(ti.pk) is None
    send_due()
    assert (mail.outbox, outbox.readers_due()) == ([], [])


def test_notices_from_before_the_upgrade_are_tied_too(world):
    _of_staff, own = tell_about(world.sm, world.ti), tell_about(world.ti, world.ti)
    kept = tell_about(world.sm, world.keeper)
    end(world.ti)
    also_appoint(world.ti, Role.TI, world.other.section)
    Notice.objects.update(by_office=False, place=None)
    import_module("core.notices.migrations.0002_notice_office").tie_to_offices(apps, None)
    assert (seen_by(world.ti), seen_by(world.keeper)) == ({own}, {kept})
