"""Extension cases for tests, through the real services."""

from competency.certificates.services import withdrawing
from competency.extensions import services
from competency.extensions.models import Case
from competency.extensions.rules import Action
from competency.extensions.statements import Move
from core.dates import today
from core.notices.models import Notice
from tests.competency.steps import certify, in_days
from tests.world import signer


def open_case(world, person=None, *, days_left=30, certificate=None):
    certificate = certificate or certify(world, person or world.sm, last_day=in_days(days_left))
    return services.open_case(actor=world.ti, certificate=certificate, circumstances="Every course is full")


def take(officer, action, case, **entered):
    if action == "withdraw":
        return services.withdraw(actor=officer, case=case, reason="A seat came free")
    usual = {"remark": "Knows the rules", "examined_on": today(), "last_day": in_days(200)}
    return services.sign_step(signer=signer(officer), case=case, move=Move(Action(action), **usual | entered))


def endorsed(world, case):
    for examiner in case.position.route.examiners:
        case = take(getattr(world, examiner), "endorse", case)
    return case


def case_at(world, stage, person=None, **options):
    """A stage is a state, or "ti_endorsed", "snt_endorsed" or "sent_back"."""
    case = open_case(world, person, **options)
    decisions = {"granted": "grant", "refused": "refuse", "sent_back": "send_back"}
    if stage == "countersigning" or stage in decisions:
        case = endorsed(world, case)
    if stage in decisions:
        take(getattr(world, case.position.route.countersigner), decisions[stage], case)
    elif stage.endswith("_endorsed"):
        take(getattr(world, stage.removesuffix("_endorsed")), "endorse", case)
    elif stage in ("failed", "withdrawn"):
        take(world.ti, "fail" if stage == "failed" else "withdraw", case)
    elif stage == "closed":
        withdrawing.revoke(signer=signer(world.principal), certificate=case.certificate, reason="Inquiry")
    return afresh(case)


def afresh(case):
    return Case.objects.for_listing().get(pk=case.pk)


def told(code):
    return {notice.recipient for notice in Notice.objects.filter(code=f"case.{code}")}
