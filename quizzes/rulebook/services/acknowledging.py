"""Acknowledging a slip or a circular: in person, or from paper. And voiding a wrong acknowledgement."""

from collections.abc import Collection, Sequence
from datetime import date

from django.db.models import Count
from django.utils import timezone
from django.utils.translation import gettext as _

from core.audit import ledger
from core.dates import show_day, today
from core.errors import Forbidden, Refusal
from core.notices.models import Notice
from core.notices.services import tell
from core.staff.models import Meaning, Person
from core.staff.signing import Fact, Signer, Statement, sign
from quizzes.rulebook import notices, permissions
from quizzes.rulebook.circulation import readers_of
from quizzes.rulebook.models import Acknowledgement, AcknowledgementVoiding, Circular, Document, WrongTry

MOST_FROM_PAPER = 200
_ASKING = [kind.code for kind in (notices.TO_ACKNOWLEDGE, notices.CIRCULAR_ISSUED, notices.OWED_AGAIN)]


class WrongAnswer(Refusal):
    """It never says which answer was wrong."""


def acknowledge(*, actor: Person, document: Document, answers: Sequence[int] = ()) -> Acknowledgement:
    """Harmless to repeat: the first stands. `answers` number the chosen options from 1."""
    with ledger.writing():
        permissions.check_acknowledge(actor, document)
        earlier = list(document.acknowledgements.filter(person=actor).select_related("voiding"))
        if standing := next((each for each in earlier if not each.is_voided), None):
            return standing
        tries = _try(actor, document, answers) if isinstance(document, Circular) else 0
        if tries is not None:
            now = timezone.now()
            asked = Notice.objects.filter(recipient=actor, code__in=_ASKING, link=document.get_absolute_url())
            asked.unread().update(read_at=now)
            given = Acknowledgement(
                person=actor, at=now, tries=tries, turn=len(earlier), **{document.sort: document}
            )
            return ledger.save(
                given, "slip.acknowledged" if given.slip_id else "circular.acknowledged", actor
            )
    # Raised after the commit, which keeps the count of tries.
    raise WrongAnswer(
        "wrong_answer", _("That is not right. Read the circular again, then answer."), field="answers"
    )


def _try(actor: Person, circular: Circular, answers: Sequence[int]) -> int | None:
    """Which try this is, or None if it was wrong."""
    if not circular.questions:
        return 0
    sizes = [len(question["options"]) for question in circular.questions]
    if len(answers) != len(sizes) or not all(
        1 <= given <= size for given, size in zip(answers, sizes, strict=True)
    ):
        raise Refusal("answers_needed", _("Choose one answer for each question."), field="answers")
    if list(answers) == circular.answer_key["right"]:
        return circular.wrong_tries.filter(person=actor).count() + 1
    WrongTry.objects.create(circular=circular, person=actor, at=timezone.now())
    return None


def _about(document: Document) -> Fact:
    return Fact(
        document.sort,
        _("Slip or circular"),
        notices.names_of(document)["name"],
        f"{document} ({document.subject})",
    )


def _yet_to_sign(document: Document, people: Collection[Person]) -> list[Person]:
    done = document.acknowledgements.filter(voiding=None).values("person")
    return list(Person.objects.filter(pk__among=[each.pk for each in people]).exclude(pk__in=done))


def draft_paper(
    *, actor: Person, document: Document, people: Collection[Person], signed_on: date
) -> Statement:
    ids = {each.pk for each in people}
    if not 0 < len(ids) <= MOST_FROM_PAPER:
        message = _("Tick those who signed, at most %(most)s at a time.") % {"most": MOST_FROM_PAPER}
        raise Refusal("people_needed", message, field="people")
    places = dict(Person.objects.filter(pk__among=ids).values_list("pk", "place"))
    authority = permissions.authority_over(actor, permissions.RECORDERS, set(places.values()))
    permissions.check_in_circulation(document)
    if actor.pk in ids:
        message = _("You cannot record your own signature. Acknowledge it on its page.")
        raise Forbidden("own_record", message, field="people")
    if other := Person.objects.filter(pk__among=ids).exclude(pk__in=readers_of(document)).first():
        raise Refusal(
            "not_addressed", _("%(name)s is not asked to acknowledge this.") % {"name": other}, field="people"
        )
    if signed_on > today():
        raise Refusal("in_future", _("The date of signature cannot be in the future."), field="signed_on")
    if document.issued_on and signed_on < document.issued_on:
        message = _("It was issued on %(day)s, so nobody signed for it earlier.")
        raise Refusal("before_issue", message % {"day": show_day(document.issued_on)}, field="signed_on")
    if not (waiting := _yet_to_sign(document, people)):
        raise Refusal("already_acknowledged", _("All of these have already acknowledged it."), field="people")
    warnings = []
    if done := ", ".join(str(each) for each in people if each not in waiting):
        warnings.append(_("Left out, as they have already acknowledged it: %(names)s.") % {"names": done})
    if isinstance(document, Circular) and document.questions:
        warnings.append(_("Those who sign on paper do not answer its questions here. Ask them yourself."))
    rows = [
        [Fact("name", _("Name"), each.name), Fact("employee_id", _("Employee ID"), each.employee_id)]
        for each in waiting
    ]
    facts = [
        _about(document),
        Fact("signed_on", _("Date of signature"), signed_on),
        Fact("people", _("Staff"), rows),
    ]
    return Statement(Meaning.RECORD_ACKNOWLEDGED, authority, facts, warnings)


@ledger.writing()
def record_paper(
    *, signer: Signer, document: Document, people: Collection[Person], signed_on: date
) -> list[Acknowledgement]:
    actor = signer.person
    signature = sign(signer, draft_paper(actor=actor, document=document, people=people, signed_on=signed_on))
    waiting = _yet_to_sign(document, people)
    turns = dict(
        document.acknowledgements.filter(person__in=waiting).values_list("person").annotate(Count("pk"))
    )
    shared = {
        document.sort: document,
        "at": signature.signed_at,
        "signed_on": signed_on,
        "signature": signature,
    }
    given = [Acknowledgement(person=each, turn=turns.get(each.pk, 0), **shared) for each in waiting]
    ledger.create_all(given, "acknowledgement.recorded", actor)
    link, names = document.get_absolute_url(), notices.names_of(document)
    tell(notices.FROM_PAPER, waiting, event=signature.pk, link=link, by=actor.name, day=signed_on, **names)
    return given


def reason_given(reason: str) -> Fact:
    if not reason.strip():
        raise Refusal("reason_needed", _("Give a reason."), field="reason")
    return Fact("reason", _("Reason"), reason)


def draft_void(*, actor: Person, acknowledgement: Acknowledgement, reason: str) -> Statement:
    acknowledgement = Acknowledgement.objects.get(pk=acknowledgement.pk)
    authority = permissions.check_void_acknowledgement(actor, acknowledgement)
    facts = [
        Fact("person", _("Person"), str(acknowledgement.person)),
        _about(acknowledgement.document),
        Fact("acknowledged_on", _("Acknowledged"), acknowledgement.day),
        reason_given(reason),
    ]
    warning = _(
        "It will count as never given. If it is still for them, they are asked to acknowledge it again."
    )
    return Statement(Meaning.VOID_RECORD, authority, facts, [warning])


@ledger.writing()
def void(*, signer: Signer, acknowledgement: Acknowledgement, reason: str) -> AcknowledgementVoiding:
    signature = sign(signer, draft_void(actor=signer.person, acknowledgement=acknowledgement, reason=reason))
    voiding = AcknowledgementVoiding(
        acknowledgement=acknowledgement, reason=reason, signature=signature, at=signature.signed_at
    )
    ledger.save(voiding, "acknowledgement.voided", signer.person)
    document = acknowledgement.document
    reader, link = readers_of(document).filter(pk=acknowledgement.person_id), document.get_absolute_url()
    tell(notices.OWED_AGAIN, reader, event=voiding.pk, link=link, reason=reason, **notices.names_of(document))
    return voiding
