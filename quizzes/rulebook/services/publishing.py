"""Every change that readers can see. Each enters the ledger with the very text."""

from typing import Any

from django.utils import timezone
from django.utils.translation import gettext as _

from core.audit import ledger
from core.audit.hashing import canonical, digest_of
from core.errors import Refusal
from core.notices.broadcast import tell_all
from core.staff.models import Person
from quizzes.rulebook.circulation import readers
from quizzes.rulebook.models import WORDINGS, Acknowledgement, BookAct, Clause, Slip
from quizzes.rulebook.notices import TO_ACKNOWLEDGE
from quizzes.rulebook.permissions import check_circulate, check_editor, check_publish
from quizzes.rulebook.services import acknowledging
from quizzes.rulebook.services.drafting import locked_draft
from quizzes.rulebook.signals import slip_publishing


def content_of(slip: Slip) -> dict[str, Any]:
    changes = [
        {
            "rule": version.rule.reference,
            "change": version.change,
            "title": [version.title, version.title_hi],
            "clauses": [
                {name: getattr(clause, name) for name in ("label", *WORDINGS)}
                for clause in version.clauses.all()
            ],
        }
        for version in slip.versions.all()
    ]
    dates = {"issued_on": slip.issued_on, "in_force_on": slip.in_force_on}
    return {"book": slip.book.code, "number": slip.number, **dates, "pdf": slip.pdf, "changes": changes}


def fingerprint(slip: Slip) -> str:
    return digest_of(canonical(content_of(slip)))


def record(action: str, actor: Person, slip: Slip | None, content: dict[str, Any]) -> BookAct:
    act = BookAct(slip=slip, by=actor, at=timezone.now(), content=canonical(content))
    return ledger.save(act, action, actor)


@ledger.writing()
def publish(*, actor: Person, slip: Slip, previewed: str) -> Slip:
    """`previewed` is the fingerprint of the draft that the actor saw."""
    slip = locked_draft(actor, slip)
    check_publish(actor, slip)
    if previewed != fingerprint(slip):
        raise Refusal("draft_changed", _("The draft has changed since you previewed it. Read it again."))
    slip_publishing.send(sender=None, slip=slip)
    slip.published_at = timezone.now()
    slip.save()
    record("slip.published", actor, slip, content_of(slip))
    return circulate(actor=actor, slip=slip)


@ledger.writing()
def circulate(*, actor: Person, slip: Slip) -> Slip:
    slip = Slip.objects.get(pk=slip.pk)
    check_circulate(actor, slip)
    slip.circulated_at = timezone.now()
    slip.save()
    record("slip.circulated", actor, slip, {"fingerprint": fingerprint(slip)})
    rules = ", ".join(slip.versions.values_list("rule__reference", flat=True))
    link = slip.get_absolute_url()
    tell_all(TO_ACKNOWLEDGE, readers(), event=slip.pk, link=link, number=slip.number, rules=rules)
    return slip


def acknowledge(*, actor: Person, slip: Slip) -> Acknowledgement:
    return acknowledging.acknowledge(actor=actor, document=slip)


@ledger.writing()
def attach_pdf(*, actor: Person, slip: Slip, pdf: str) -> Slip:
    """`pdf` is the name of a stored upload."""
    check_editor(actor)
    slip = Slip.objects.get(pk=slip.pk)
    slip.pdf = pdf
    slip.save()
    if not slip.is_draft:
        record("slip.pdf_attached", actor, slip, {"pdf": pdf})
    return slip


@ledger.writing()
def set_wording(*, actor: Person, clause: Clause, official: str, official_hi: str) -> None:
    check_editor(actor)
    wording = {"official": official, "official_hi": official_hi}
    if not any([official, official_hi, clause.summary]):
        raise Refusal("no_wording", _("This clause has no digest, so it needs its official wording."))
    Clause.objects.filter(pk=clause.pk).update(**wording)
    record("clause.worded", actor, clause.version.slip, {"clause": str(clause), **wording})
