"""What an officer does to a plan."""

from collections.abc import Collection
from datetime import date

from django.utils.translation import gettext as _

from competency.certificates.facts import holder_facts, reason_fact
from competency.oversight.models import Action, ActionClosure, ActionVoiding
from competency.oversight.models.action import Progress
from competency.oversight.plans import notices, permissions
from competency.oversight.plans.evidence import Evidence, evidence_for
from competency.oversight.plans.failures import purpose
from competency.oversight.rules import Remedy
from core.audit import ledger
from core.dates import day_of, today
from core.errors import Refusal
from core.staff.models import Meaning, Person
from core.staff.signing import Fact, Signer, Statement, sign
from quizzes.rulebook.models import Rule

MOST_AT_ONCE = 50


def _afresh(action: Action) -> Action:
    return Action.objects.for_listing().get(pk=action.pk)


def _twin_is_open(action: Action) -> bool:
    others = Action.objects.open().filter(person=action.person).for_listing()
    return purpose(action) in map(purpose, others)


def _check_day(due_on: date) -> None:
    if due_on < today():
        raise Refusal("past_day", _("Give today or a later day."), field="due_on")


@ledger.writing()
def add_action(
    *,
    actor: Person,
    person: Person,
    remedy: str,
    due_on: date,
    rule: Rule | None = None,
    note: str = "",
    owner: Person | None = None,
) -> Action:
    """With no owner, counselling and observing are the actor's, and the rest the person's."""
    person = Person.objects.get(pk=person.pk)
    permissions.check_add(actor, person)
    owner = owner or (actor if remedy in (Remedy.COUNSELLING, Remedy.OBSERVATION) else person)
    action = Action(
        person=person, remedy=remedy, rule=rule, note=note.strip(), owner=owner, assessor=actor, due_on=due_on
    )
    permissions.check_owner(action)
    _check_day(due_on)
    if remedy == Remedy.OTHER and not action.note:
        raise Refusal("note_needed", _("Say what is to be done."), field="note")
    if _twin_is_open(action):
        raise Refusal("already_planned", _("“%(action)s” is in the plan already.") % {"action": action.title})
    ledger.save(action, "action.opened", actor)
    notices.tell_owners(person, [action], actor)
    return action


@ledger.writing()
def change_action(*, actor: Person, action: Action, owner: Person | None, due_on: date) -> Action:
    """With no owner, it is the TI's."""
    action = _afresh(action)
    permissions.check_keep(actor, action)
    permissions.check_open(action)
    if (owner, due_on) == (action.owner, action.due_on):
        return action
    if due_on != action.due_on:
        _check_day(due_on)
    action.owner, action.due_on = owner, due_on
    permissions.check_owner(action)
    ledger.save(action, "action.changed", actor)
    notices.tell_owners(action.person, [action], actor)
    return action


def _name(action: Action) -> Fact:
    return Fact("action", _("Action"), f"{action.remedy} {action.rule or ''} (#{action.pk})", action.title)


def _closing(
    actor: Person, actions: Collection[Action], remark: str
) -> tuple[Statement, dict[int, Evidence]]:
    chosen = list(Action.objects.for_listing().filter(pk__among={each.pk for each in actions}))
    if not 0 < len(chosen) <= MOST_AT_ONCE or len({each.person_id for each in chosen}) > 1:
        message = _("Choose from 1 to %(most)s actions of one person.") % {"most": MOST_AT_ONCE}
        raise Refusal("actions_needed", message, field="actions")
    authority = permissions.check_keep_all(actor, chosen)
    for action in chosen:
        permissions.check_open(action)
    found = evidence_for(chosen)
    if not remark.strip() and not all(each.is_enough for each in found.values()):
        message = _("The records do not show all of this as done. Say how you know that it is.")
        raise Refusal("remark_needed", message, field="remark")
    rows = [
        [_name(each), Fact("evidence", _("On record"), found[each.pk].value, found[each.pk].words)]
        for each in chosen
    ]
    facts = [*holder_facts(chosen[0].person), Fact("actions", _("Actions"), rows)]
    remarks = [Fact("remark", _("Remark"), remark)] if remark else []
    return Statement(Meaning.CLOSE_ACTION, authority, [*facts, *remarks]), found


def draft_close(*, actor: Person, actions: Collection[Action], remark: str = "") -> Statement:
    return _closing(actor, actions, remark)[0]


@ledger.writing()
def close(*, signer: Signer, actions: Collection[Action], remark: str = "") -> list[ActionClosure]:
    statement, found = _closing(signer.person, actions, remark)
    signature = sign(signer, statement)
    closures = [
        ActionClosure(action_id=pk, remark=remark, assessment=evidence.assessment, signature=signature)
        for pk, evidence in found.items()
    ]
    return ledger.create_all(closures, "action.closed", signer.person)


def _reopens(action: Action) -> bool:
    """Whether voiding its closure leaves something to do."""
    is_needed = not (action.failure_undone or action.person.has_left)
    return action.progress == Progress.DONE and is_needed and not _twin_is_open(action)


def draft_void(*, actor: Person, action: Action, reason: str) -> Statement:
    action = _afresh(action)
    authority = permissions.check_void(actor, action)
    facts = [*holder_facts(action.person), _name(action)]
    if action.progress == Progress.DONE:
        facts.append(Fact("closed_on", _("Closed on"), day_of(action.closure.at)))
    warnings = [_("The action will be open again, with the same owner and date.")] if _reopens(action) else []
    return Statement(Meaning.VOID_RECORD, authority, [*facts, reason_fact(reason)], warnings)


@ledger.writing()
def void(*, signer: Signer, action: Action, reason: str) -> ActionVoiding:
    """An open action ends. Of a closed one it is the closure that was mistaken, so a copy opens."""
    actor, action = signer.person, _afresh(action)
    signature = sign(signer, draft_void(actor=actor, action=action, reason=reason))
    voiding = ActionVoiding(action_id=action.pk, reason=reason, signature=signature)
    ledger.save(voiding, "action.voided", actor)
    if _reopens(action):
        terms = {each.attname: getattr(action, each.attname) for each in Action._meta.fields}
        again = ledger.save(Action(**terms | {"id": None}), "action.opened", actor)
        notices.tell_owners(action.person, [again], actor)
    return voiding
