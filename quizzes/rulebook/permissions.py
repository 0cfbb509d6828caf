"""Who may change the book, and which changes it can take."""

from datetime import date

from django.utils.translation import gettext as _

from core.dates import show_day, today
from core.errors import Forbidden, Refusal
from core.staff.authority import require_anywhere
from core.staff.models import Person
from quizzes.rulebook.models import EDITORS, Change, Rule, RuleVersion, Slip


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


def check_acknowledge(actor: Person, slip: Slip) -> None:
    if not actor.post:
        raise Forbidden("not_operating_staff", _("Only operating staff acknowledge a slip."))
    if slip.circulated_at is None:
        raise Refusal(
            "not_circulated", _("This slip has not been put to staff. You need not acknowledge it.")
        )
