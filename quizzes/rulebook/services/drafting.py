"""A slip before it is published. The ledger's lock keeps an edit from crossing a publication."""

from collections.abc import Mapping, Sequence
from datetime import date

from django.utils import timezone
from django.utils.translation import gettext as _

from core.audit import ledger
from core.errors import Refusal
from core.staff.models import Person
from core.text import latin_digits, tidy
from quizzes.rulebook.models import WORDINGS, Book, Change, Clause, Rule, RuleVersion, Slip
from quizzes.rulebook.permissions import check_change, check_draft, check_editor
from quizzes.rulebook.rules import number_parts, place_in_book


def locked_draft(actor: Person, slip: Slip) -> Slip:
    """The slip as it stands under the lock."""
    fresh = Slip.objects.filter(pk=slip.pk).first()
    if fresh is None:
        raise Refusal("slip_discarded", _("This draft has been discarded."))
    check_draft(actor, fresh)
    return fresh


@ledger.writing()
def draft_slip(*, actor: Person, book: Book, number: int, issued_on: date, in_force_on: date) -> Slip:
    check_editor(actor)
    return _describe(Slip(book=book), number, issued_on, in_force_on)


@ledger.writing()
def amend_draft(*, actor: Person, slip: Slip, number: int, issued_on: date, in_force_on: date) -> Slip:
    slip = _describe(locked_draft(actor, slip), number, issued_on, in_force_on)
    slip.versions.update(in_force_from=in_force_on)
    return slip


def _describe(slip: Slip, number: int, issued_on: date, in_force_on: date) -> Slip:
    if slip.book.slips.filter(number=number).exclude(pk=slip.pk).exists():
        message = _("This book already has a slip %(number)s.") % {"number": number}
        raise Refusal("slip_number_taken", message, field="number")
    slip.number, slip.issued_on, slip.in_force_on = number, issued_on, in_force_on
    slip.save()
    return slip


@ledger.writing()
def set_change(
    *,
    actor: Person,
    slip: Slip,
    change: str,
    reference: str,
    title: str = "",
    title_hi: str = "",
    clauses: Sequence[Mapping[str, str]] = (),
) -> RuleVersion:
    """Says what the slip does to one rule, in place of whatever the draft said of it before."""
    slip = locked_draft(actor, slip)
    rule = _rule_for(slip.book, reference)
    check_change(rule, change)
    if change == Change.DELETE and (latest := rule.latest_version()):
        title, title_hi, clauses = latest.title, latest.title_hi, ()
    else:
        _check_text(title or title_hi, clauses)
    rule.save()
    slip.versions.filter(rule=rule).delete()
    version = slip.versions.create(
        rule=rule,
        change=change,
        title=title,
        title_hi=title_hi,
        in_force_from=slip.in_force_on,
        drafted_at=timezone.now(),
    )
    Clause.objects.bulk_create(
        Clause(version=version, position=position, **clause) for position, clause in enumerate(clauses, 1)
    )
    return version


def _rule_for(book: Book, reference: str) -> Rule:
    """The rule with this number, however it is spaced, or else a new one that is not yet saved."""
    parts = number_parts(reference)
    if not any(part.isdecimal() for part in parts):
        raise Refusal("no_rule_number", _("Give the rule's number, such as GR 199."), field="reference")
    rule = next((each for each in Rule.objects.all() if number_parts(each.reference) == parts), None)
    if rule and rule.book_id != book.pk:
        message = _("%(rule)s belongs to another book.") % {"rule": rule}
        raise Refusal("other_book", message, field="reference")
    return rule or Rule(book=book, reference=latin_digits(tidy(reference)), order=place_in_book(reference))


def _check_text(title: str, clauses: Sequence[Mapping[str, str]]) -> None:
    if not title:
        raise Refusal("no_title", _("Give the rule a title."), field="title")
    if not clauses or not all(any(clause.get(name) for name in WORDINGS) for clause in clauses):
        raise Refusal("no_wording", _("Give at least one clause, each with its wording or a digest."))
    labels = [clause.get("label", "") for clause in clauses]
    if len(set(labels)) < len(labels):
        raise Refusal("label_twice", _("Two clauses have the same label. Give each its own."))


@ledger.writing()
def drop_change(*, actor: Person, slip: Slip, rule: Rule) -> None:
    locked_draft(actor, slip).versions.filter(rule=rule).delete()
    Rule.objects.filter(pk=rule.pk, versions=None).delete()


@ledger.writing()
def discard_draft(*, actor: Person, slip: Slip) -> None:
    slip = locked_draft(actor, slip)
    for rule in Rule.objects.filter(versions__slip=slip):
        drop_change(actor=actor, slip=slip, rule=rule)
    slip.delete()
