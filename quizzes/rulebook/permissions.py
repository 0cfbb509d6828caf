"""Who may change the book and which changes it can take; who may acknowledge, and who may void."""

from collections.abc import Collection, Sequence
from datetime import date

from django.utils.translation import gettext as _

from core.dates import show_day, today
from core.errors import Forbidden, Refusal
from core.staff.authority import appointments_as, lacking, require_anywhere
from core.staff.models import Appointment, Person
from core.staff.roles import Role
from quizzes.rulebook.circulation import readers_of
from quizzes.rulebook.models import (
    EDITORS,
    Acknowledgement,
    AcknowledgementVoiding,
    Change,
    Circular,
    CircularVoiding,
    Document,
    Rule,
    RuleVersion,
    Slip,
)
from quizzes.rulebook.models.circular import lineages

# Those who record signatures from paper, and those who void a wrong acknowledgement.
RECORDERS = (Role.KEEPER, Role.TI)
CORRECTORS = (*RECORDERS, Role.SAFETY, Role.AREA)
_VOIDERS: dict[str, tuple[Role, ...]] = {
    Role.TI: (Role.TI, Role.SAFETY, Role.AREA),
    Role.SAFETY: (Role.SAFETY, Role.AREA),
    Role.AREA: (Role.SAFETY, Role.AREA),
    Role.INSTRUCTOR: EDITORS,
    Role.PRINCIPAL: (Role.PRINCIPAL,),
}


def check_editor(actor: Person) -> None:
    require_anywhere(actor, *EDITORS)


def check_draft(actor: Person, slip: Slip) -> None:
    check_editor(actor)
    if not slip.is_draft:
        raise Refusal("slip_published", _("This slip is published. Correct it with a new slip."))


def check_change(rule: Rule, change: str) -> None:
    latest = rule.latest_version()
    stands = latest is not None and not latest.deletes
    if change == Change.ADD and stands:
        message = _("%(rule)s is already in the book. Substitute it instead.")
        raise Refusal("rule_exists", message % {"rule": rule}, field="reference")
    if change != Change.ADD and not stands:
        message = _("%(rule)s is not in the book. Check its number, or add it.")
        raise Refusal("no_such_rule", message % {"rule": rule}, field="reference")


def check_publish(actor: Person, slip: Slip) -> None:
    check_draft(actor, slip)
    versions = list(slip.versions.select_related("rule"))
    if not versions:
        raise Refusal("slip_empty", _("This slip changes no rule yet. Add, substitute or delete one."))
    if (slip.issued_on or date.min) > today():
        message = _("A slip cannot be published before its date of issue. Wait, or correct the date.")
        raise Refusal("not_yet_issued", message)
    for version in versions:
        check_change(version.rule, version.change)
        _check_follows(version)


def _check_follows(version: RuleVersion) -> None:
    latest = version.rule.latest_version()
    if latest is None:
        return
    if latest.earliest_day > version.earliest_day:
        message = _(
            "%(rule)s has a later version, from %(day)s. Correct the date of this slip, or of that one."
        )
        raise Refusal("out_of_order", message % {"rule": version.rule, "day": show_day(latest.earliest_day)})
    if latest.pk > version.pk or (latest.slip and _published_since(latest.slip, version)):
        message = _("Another slip has changed %(rule)s since this was drafted. Check it and save it again.")
        raise Refusal("overtaken", message % {"rule": version.rule})


def _published_since(slip: Slip, version: RuleVersion) -> bool:
    return bool(slip.published_at and version.drafted_at and slip.published_at > version.drafted_at)


def check_redate(actor: Person, slip: Slip) -> None:
    check_editor(actor)
    if slip.is_draft:
        raise Refusal("slip_is_draft", _("This slip is a draft. Publish it first."))
    if slip.shipped:
        raise Refusal("slip_shipped", _("This slip came with the book, so its dates cannot be changed."))


def check_new_dates(slip: Slip, issued_on: date, in_force_on: date) -> None:
    if issued_on > today():
        message = _("A published slip cannot have a date of issue that is still to come.")
        raise Refusal("not_yet_issued", message, field="issued_on")
    # Or the old text would return, after its questions were retired or tied to the new one.
    if (slip.in_force_on or date.min) <= today() < in_force_on:
        message = _("This slip is already in force, so it cannot be put off. Undo it with a new slip.")
        raise Refusal("already_in_force", message, field="in_force_on")
    for version in slip.versions.select_related("rule"):
        for other in version.rule.versions.published().exclude(pk=version.pk):
            if (other.turn < version.turn) != (other.turn < (in_force_on, version.pk)):
                message = _("%(rule)s has another version, from %(day)s. The two must keep their order.")
                names = {"rule": version.rule, "day": show_day(other.earliest_day)}
                raise Refusal("out_of_order", message % names, field="in_force_on")


def check_circulate(actor: Person, slip: Slip) -> None:
    check_editor(actor)
    if slip.is_draft:
        raise Refusal("slip_is_draft", _("This slip is a draft. Publish it first."))
    if slip.circulated_at:
        raise Refusal("already_circulated", _("This slip has already been put to staff."))


def check_in_circulation(document: Document) -> None:
    if document.circulated_at is None:
        raise Refusal(
            "not_circulated", _("This slip has not been put to staff. You need not acknowledge it.")
        )
    if isinstance(document, Circular) and CircularVoiding.objects.filter(circular=document).exists():
        raise Refusal("circular_voided", _("This circular has been voided."))


def check_acknowledge(actor: Person, slip: Document) -> None:
    if isinstance(slip, Circular):
        if not readers_of(slip).filter(pk=actor.pk).exists():
            raise Forbidden("not_addressed", _("This circular is not for your cadre or place."))
    elif not actor.post:
        raise Forbidden("not_operating_staff", _("Only operating staff acknowledge a slip."))
    check_in_circulation(slip)


def authority_over(actor: Person, roles: Sequence[Role], place_ids: Collection[int | None]) -> Appointment:
    """The actor must hold one of the roles over every place. An institute's are held over all, None too."""
    if not (held := appointments_as(actor, *roles)):
        raise lacking(*roles)
    above = lineages()
    reach = {
        each: {pk for pk in place_ids if each.role in EDITORS or each.place_id in above[pk]} for each in held
    }
    if set(place_ids).difference(*reach.values()):
        raise Forbidden("no_authority", _("This reaches beyond the places in your charge."), field="places")
    return max(held, key=lambda each: len(reach[each]))


def check_void_circular(actor: Person, circular: Circular) -> Appointment:
    """A TI cannot undo an officer's circular, nor an instructor the principal's."""
    authority = authority_over(actor, _VOIDERS[circular.signature.role], circular.places or [None])
    check_in_circulation(circular)
    return authority


def check_void_acknowledgement(actor: Person, acknowledgement: Acknowledgement) -> Appointment:
    authority = authority_over(actor, CORRECTORS, [acknowledgement.person.place_id])
    if acknowledgement.person_id == actor.pk:
        raise Forbidden("own_record", _("You cannot void your own acknowledgement. Ask your TI."))
    if AcknowledgementVoiding.objects.filter(acknowledgement=acknowledgement).exists():
        raise Refusal("already_voided", _("This acknowledgement has already been voided."))
    check_in_circulation(acknowledgement.document)
    return authority
