"""Issuing a safety circular or drive, and voiding one."""

import secrets
from collections.abc import Sequence
from dataclasses import asdict, dataclass
from datetime import date

from django.utils.translation import gettext as _
from django.utils.translation import ngettext

from core import uploads
from core.audit import ledger
from core.audit.hashing import canonical, digest_of
from core.dates import today
from core.errors import Refusal
from core.notices.broadcast import tell_all
from core.staff.models import Meaning, Person, Place
from core.staff.posts import Cadre
from core.staff.signing import Fact, Signer, Statement, sign
from core.text import tidy
from quizzes.rulebook import notices, permissions
from quizzes.rulebook.circulation import readers_of
from quizzes.rulebook.models import EDITORS, ISSUERS, Circular, CircularKind, CircularVoiding
from quizzes.rulebook.questions import Question, check_questions
from quizzes.rulebook.services.acknowledging import reason_given


@dataclass(frozen=True, kw_only=True)
class Terms:
    number: str
    title: str
    issued_on: date
    cadres: Sequence[str]
    kind: str = CircularKind.CIRCULAR
    title_hi: str = ""
    last_day: date | None = None
    text: str = ""
    text_hi: str = ""
    # The name of a stored upload.
    pdf: str = ""
    # None at all is everywhere in the signer's charge.
    places: Sequence[Place] = ()
    questions: Sequence[Question] = ()


def _unsigned(actor: Person, terms: Terms) -> Circular:
    held = actor.appointments.in_force().filter(role__in=ISSUERS)
    places = {each.pk for each in terms.places}
    if not places and not any(each.role in EDITORS for each in held):
        places = {each.place_id for each in held if each.place_id}
    plain = ("kind", "title", "title_hi", "issued_on", "last_day", "text", "text_hi", "pdf")
    return Circular(
        number=tidy(terms.number),
        cadres=[cadre for cadre in Cadre.values if cadre in terms.cadres],
        places=sorted(places),
        questions=[
            {name: value for name, value in asdict(each).items() if name != "right"}
            for each in terms.questions
        ],
        **{name: getattr(terms, name) for name in plain},
    )


def _check(circular: Circular) -> None:
    if not (circular.text.strip() or circular.text_hi.strip() or circular.pdf):
        raise Refusal("nothing_to_read", _("Attach the PDF, or type the text."), field="text")
    if circular.pdf and not uploads.is_whole(circular.pdf):
        raise Refusal("pdf_needed", _("Attach the file again."), field="pdf")
    if not circular.cadres:
        raise Refusal("cadre_needed", _("Choose at least one cadre."), field="cadres")
    if circular.issued_on > today():
        raise Refusal("not_yet_issued", _("The date of issue cannot be in the future."), field="issued_on")
    if circular.is_over:
        raise Refusal(
            "already_over", _("That day has passed, so nobody would be asked to read it."), field="last_day"
        )


def draft_issue(*, actor: Person, terms: Terms) -> Statement:
    circular = _unsigned(actor, terms)
    authority = permissions.authority_over(actor, ISSUERS, circular.places or [None])
    _check(circular)
    check_questions(terms.questions)
    # Each office numbers its own.
    office = Circular.objects.not_voided().filter(signature__appointment__place=authority.place_id)
    if office.filter(kind=circular.kind, number__iexact=circular.number).exists():
        message = _("Your office has already issued this number. To replace that one, void it first.")
        raise Refusal("number_used", message, field="number")
    places, count = ", ".join(map(str, circular.named_places())), readers_of(circular).count()
    facts = [
        Fact("kind", _("Kind"), CircularKind(circular.kind)),
        Fact("number", _("Number"), circular.number),
        Fact("title", _("Title in English"), circular.title),
        Fact("title_hi", _("Title in Hindi"), circular.title_hi),
        Fact("issued_on", _("Date of issue"), circular.issued_on),
        Fact("last_day", _("Last day"), circular.last_day),
        Fact("cadres", _("Cadres"), " ".join(circular.cadres), circular.cadre_names),
        Fact("places", _("Places"), canonical(circular.places), places or _("The whole railway")),
        Fact("text", _("Text in English"), circular.text),
        Fact("text_hi", _("Text in Hindi"), circular.text_hi),
        Fact("pdf", _("File"), circular.pdf, _("PDF attached")),
        Fact("questions", _("Questions"), [_facts_of(each) for each in terms.questions] or None),
    ]
    # Shown and not signed, since it follows the postings.
    reach = ngettext(
        "%(count)s person is asked to acknowledge it now. Whoever joins later is asked too.",
        "%(count)s people are asked to acknowledge it now. Whoever joins later is asked too.",
        count,
    )
    return Statement(Meaning.ISSUE_CIRCULAR, authority, facts, [reach % {"count": count}])


def _facts_of(question: Question) -> list[Fact]:
    """The signer is shown the right answer. It stays out of the signed text, which auditors read."""
    return [
        Fact("text", _("Question"), " / ".join(filter(None, (question.text, question.text_hi)))),
        Fact("options", _("Options"), "; ".join([*question.options, *question.options_hi])),
        Fact("right", _("Right answer"), None, question.options[question.right - 1]),
    ]


@ledger.writing()
def issue(*, signer: Signer, terms: Terms) -> Circular:
    signature = sign(signer, draft_issue(actor=signer.person, terms=terms))
    circular = _unsigned(signer.person, terms)
    circular.signature, circular.circulated_at = signature, signature.signed_at
    circular.answer_key = {"right": [each.right for each in terms.questions], "salt": secrets.token_hex(16)}
    circular.key_digest = digest_of(canonical(circular.answer_key))
    ledger.save(circular, "circular.issued", signer.person)
    link, names = circular.get_absolute_url(), notices.names_of(circular)
    tell_all(notices.CIRCULAR_ISSUED, readers_of(circular), event=circular.pk, link=link, **names)
    return circular


def draft_void(*, actor: Person, circular: Circular, reason: str) -> Statement:
    authority = permissions.check_void_circular(actor, circular)
    facts = [
        Fact("kind", _("Kind"), CircularKind(circular.kind)),
        Fact("number", _("Number"), circular.number),
        Fact("title", _("Title"), circular.title, circular.subject),
        Fact("issued_on", _("Date of issue"), circular.issued_on),
        reason_given(reason),
    ]
    warning = _(
        "Nobody will be asked to acknowledge it any more. Those who already have (%(count)s) are told."
    )
    count = circular.acknowledgements.filter(voiding=None).count()
    return Statement(Meaning.VOID_RECORD, authority, facts, [warning % {"count": count}])


@ledger.writing()
def void(*, signer: Signer, circular: Circular, reason: str) -> CircularVoiding:
    signature = sign(signer, draft_void(actor=signer.person, circular=circular, reason=reason))
    voiding = CircularVoiding(circular=circular, reason=reason, signature=signature, at=signature.signed_at)
    ledger.save(voiding, "circular.voided", signer.person)
    read = Person.objects.in_service().filter(
        pk__in=circular.acknowledgements.filter(voiding=None).values("person")
    )
    link, names = circular.get_absolute_url(), notices.names_of(circular)
    tell_all(notices.CIRCULAR_VOIDED, read, event=circular.pk, link=link, reason=reason, **names)
    return voiding
