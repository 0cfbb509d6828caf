"""Medicals for tests, through the real services."""

from competency.medicals.services import record_medical, void_medical
from core.notices.ending import end_untrue_for
from core.notices.models import Notice
from core.staff.services.people import change_person
from tests.competency.steps import in_days
from tests.world import signer


def recorded(world, person, days=-10, due_in=400, by=None, **found):
    """With no `due_in`, unfit."""
    usual = {
        "examined_on": in_days(days),
        "fit": due_in is not None,
        "next_due": None if due_in is None else in_days(due_in),
    }
    return record_medical(signer=signer(by or world.ti), person=person, **usual | found)


def voided(world, medical):
    return void_medical(signer=signer(world.ti), medical=medical, reason="Wrong person")


def change_due_date(world, person, days):
    change_person(actor=world.admin, person=person, medical_due_on=in_days(days))


def standing_notices(reader):
    """The codes of those about medicals that are still true."""
    end_untrue_for(reader)
    theirs = Notice.objects.visible_to(reader).pending().filter(code__contains="medical")
    return list(theirs.order_by("pk").values_list("code", flat=True))
