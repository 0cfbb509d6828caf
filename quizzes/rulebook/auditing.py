"""Holds the published text against the acts that published it."""

from collections.abc import Iterator
from typing import Any

from django.db.models import Q
from django.utils.translation import gettext_lazy as _

from core.audit import verification
from core.audit.faults import Fault
from core.audit.hashing import canonical, digest_of
from core.audit.models import fields_in
from quizzes.rulebook.models import BookAct, Circular, Clause, Slip
from quizzes.rulebook.services.publishing import content_of

_OFFICIAL = ("official", "official_hi")


def _acts(slip_id: int | None) -> list[dict[str, Any]]:
    """An import words many clauses in one act, and each is given here as if it had its own."""
    acts = (fields_in(act.content) for act in BookAct.objects.filter(slip=slip_id).order_by("pk"))
    return [each for act in acts for each in act.get("worded", [act])]


def altered_slips() -> Iterator[Fault]:
    text = _("Correction slip %(number)s of %(book)s is not as it was published.")
    entered_here = Q(shipped=False, published_at__isnull=False) | Q(shipped=False, acts__isnull=False)
    for slip in Slip.objects.filter(entered_here).distinct().select_related("book"):
        misdated = any(version.in_force_from != slip.in_force_on for version in slip.versions.all())
        if slip.is_draft or misdated or canonical(content_of(slip)) != canonical(_as_published(slip)):
            yield Fault(text, {"number": slip.number, "book": slip.book.code})


def _as_published(slip: Slip) -> dict[str, Any]:
    """The text that was published, with the PDF, official wording and corrected dates that came later."""
    acts = _acts(slip.pk)
    content = next((act for act in acts if "changes" in act), {})
    clauses = {
        f"{change['rule']}{clause['label']}": clause
        for change in content.get("changes", [])
        for clause in change["clauses"]
    }
    for act in acts:
        if act.keys() == {"pdf"}:
            content |= act
        elif "dates" in act:
            content |= act["dates"]
        elif act.get("clause") in clauses:
            clauses[act["clause"]].update({name: act[name] for name in _OFFICIAL})
    return content


def altered_wording() -> Iterator[Fault]:
    """The shipped books come with no official wording, so all of it must have an act."""
    text = _("The official wording of %(clause)s is not as it was entered.")
    for slip_id in [None, *Slip.objects.filter(shipped=True).values_list("pk", flat=True)]:
        worded = {act["clause"]: act for act in _acts(slip_id) if "clause" in act}
        for clause in Clause.objects.filter(version__slip=slip_id).select_related("version__rule").iterator():
            entered = worded.get(str(clause), {})
            if any(getattr(clause, name) != entered.get(name, "") for name in _OFFICIAL):
                yield Fault(text, {"clause": str(clause)})


def altered_keys() -> Iterator[Fault]:
    for circular in Circular.objects.order_by("pk").iterator():
        if digest_of(canonical(circular.answer_key)) != circular.key_digest:
            yield Fault(_("The answers of %(name)s are not as they were issued."), {"name": str(circular)})


verification.register(altered_keys)
verification.register(altered_slips)
verification.register(altered_wording)
