"""A case as a strip of its steps. Only the present round's signatures count."""

from typing import Literal, NamedTuple

from django.utils.translation import gettext_lazy as _
from django_stubs_ext import StrOrPromise

from competency.extensions.models import Case
from competency.extensions.rules import Action, State
from core.dates import day_of, show_day
from core.staff.roles import Role

_EXAMINERS = {Role.TI: _("TI"), Role.SNT: _("S&T")}


class Mark(NamedTuple):
    name: StrOrPromise
    look: Literal["done", "now", "later", "held", "returned", "stopped", "ended"]
    words: StrOrPromise


def marks_of(case: Case, *, on_hold: bool, yours: list[Role]) -> list[Mark]:
    """`yours` are the roles in which the reader can sign now."""
    route, marks = case.position.route, [Mark(_("Opened"), "done", show_day(day_of(case.opened_at)))]
    signed = _signed(case)
    # The examiners sign in either order, so whoever has signed stands first.
    marks += signed.values()
    if case.is_open:
        unsigned = (role for role in (*route.examiners, route.countersigner) if role not in signed)
        marks += [_unsigned(case, role, on_hold=on_hold, is_yours=role in yours) for role in unsigned]
    elif case.closed_at and case.state in (State.WITHDRAWN, State.CLOSED):
        marks.append(Mark(case.status.label, "ended", show_day(day_of(case.closed_at))))
    return marks


def _name(role: Role) -> StrOrPromise:
    return _EXAMINERS.get(role, role.label)


def _signed(case: Case) -> dict[Role, Mark]:
    marks = {}
    for step in case.steps.all():
        if step.round == case.round and step.signature_id:
            role = Role(step.role)
            if step.action in (Action.ENDORSE, Action.GRANT):
                marks[role] = Mark(_name(role), "done", show_day(day_of(step.at)))
            else:
                marks[role] = Mark(_name(role), "stopped", Action(step.action).label)
    return marks


def _unsigned(case: Case, role: Role, *, on_hold: bool, is_yours: bool) -> Mark:
    if role not in case.position.awaited:
        if case.sending_back:
            return Mark(_name(role), "returned", Action.SEND_BACK.label)
        return Mark(_name(role), "later", _("To sign later"))
    if on_hold:
        return Mark(_name(role), "held", _("On hold"))
    return Mark(_name(role), "now", _("You, now") if is_yours else _("To sign now"))
