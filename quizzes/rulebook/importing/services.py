"""Saving what a file adds. Published wording enters the ledger; a draft does not."""

from typing import TypeVar

from django.db.models import Model
from django.utils import timezone

from core.audit import ledger
from core.audit.hashing import canonical
from core.staff.models import Actor, Person
from quizzes.rulebook.importing.changes import Changes
from quizzes.rulebook.importing.holdings import Text
from quizzes.rulebook.models import WORDINGS, BookAct, Clause, Rule, RuleVersion

M = TypeVar("M", bound=Model)
_BATCH = 500


@ledger.writing()
def save(*, actor: Actor, changes: Changes) -> None:
    """`changes` must have been worked out under the lock."""
    if changes.rules and not changes.book.pk:
        changes.book.save()
    if changes.slip:
        changes.slip.save()
    _store(Rule, list(changes.rules.values()), ["chapter", "chapter_hi"])
    for draft in (text for text in changes.texts if text.version.pk and text.is_draft):
        draft.version.clauses.exclude(label__in=draft.clauses).delete()
    _store(RuleVersion, [text.version for text in changes.texts], ["title", "title_hi"])
    for text in changes.texts:
        for position, clause in enumerate(text.clauses.values(), 1):
            clause.version, clause.position = text.version, position
    _store(
        Clause, [each for text in changes.texts for each in text.clauses.values()], ["position", *WORDINGS]
    )
    acts = [_act(actor, text, labels) for text, labels in changes.texts.items() if not text.is_draft]
    ledger.create_all(acts, "rule.imported", actor)


def _store(model: type[M], rows: list[M], columns: list[str]) -> None:
    """Stored rows are updated by way of a conflict, which is far quicker than `bulk_update`."""
    stored, new = [row for row in rows if row.pk], [row for row in rows if not row.pk]
    manager = model._default_manager
    manager.bulk_create(stored, _BATCH, update_conflicts=True, update_fields=columns, unique_fields=["id"])
    manager.bulk_create(new, _BATCH)


def _act(actor: Actor, text: Text, labels: set[str]) -> BookAct:
    worded = [
        {"clause": str(clause), "official": clause.official, "official_hi": clause.official_hi}
        for label, clause in text.clauses.items()
        if label in labels
    ]
    content = canonical({"rule": text.version.rule.reference, "worded": worded})
    by = actor if isinstance(actor, Person) else None
    return BookAct(slip=text.version.slip, by=by, at=timezone.now(), content=content)
