from datetime import date

from django.utils.translation import gettext as _

from competency.certificates.facts import reason_fact
from core.audit import ledger
from core.dates import show_day, today
from core.errors import Refusal
from core.staff.models import Meaning, Person, Place
from core.staff.signing import Fact, Signer, Statement, sign
from dfcc_training.portal.monthly_statement import months, notices, permissions
from dfcc_training.portal.monthly_statement.figures import Figure
from dfcc_training.portal.monthly_statement.models import SignedStatement, StatementVoiding
from dfcc_training.portal.monthly_statement.queries import MonthlyStatement


def _facts(signed: SignedStatement) -> list[Fact]:
    return [
        Fact("place", _("Place"), signed.place_id, str(signed.place)),
        Fact("month", _("Month"), months.code_of(signed.month), months.in_words(signed.month)),
        Fact("as_on", _("As on"), signed.as_on),
        # The signature covers every name behind the figures.
        Fact("lines", _("Verification code"), signed.fingerprint, signed.verification_code),
    ]


def _to_sign(actor: Person, place: Place, month: date) -> tuple[SignedStatement, Statement]:
    actor, month = Person.objects.get(pk=actor.pk), month.replace(day=1)
    authority = permissions.check_sign(actor, place)
    if month > today():
        raise Refusal(
            "future_month", _("That month has not begun. Give this month or an earlier one."), field="month"
        )
    if SignedStatement.objects.not_voided().filter(place=place, month=month).exists():
        raise Refusal(
            "already_signed", _("This month is already signed. To sign it anew, void that statement first.")
        )
    count = MonthlyStatement(actor, month, place).live
    if not count.lines:
        raise Refusal(
            "nobody_on_roll", _("Nobody was on roll here in that month, so there is nothing to sign.")
        )
    signed = SignedStatement(place=place, month=month, as_on=count.as_on)
    signed.keep([count.lines, count.before])
    totals = [Fact(figure.value, figure.label, count.totals[figure]) for figure in Figure]
    warnings = []
    if count.as_on < months.last_day_of(month):
        message = _(
            "The month has not ended. You sign its figures as on %(day)s, "
            "and later changes will show as differences."
        )
        warnings.append(message % {"day": show_day(count.as_on)})
    return signed, Statement(Meaning.SIGN_STATEMENT, authority, [*_facts(signed), *totals], warnings)


def draft_statement(*, actor: Person, place: Place, month: date) -> Statement:
    return _to_sign(actor, place, month)[1]


@ledger.writing()
def sign_statement(*, signer: Signer, place: Place, month: date) -> SignedStatement:
    signed, statement = _to_sign(signer.person, place, month)
    signed.signature = sign(signer, statement)
    return ledger.save(signed, "statement.signed", signer.person)


def draft_void(*, actor: Person, signed: SignedStatement, reason: str) -> Statement:
    signed = SignedStatement.objects.get(pk=signed.pk)
    authority = permissions.check_void(actor, signed)
    warning = _(
        "The month can then be signed anew. "
        "If this statement has gone to headquarters, send them the new one."
    )
    return Statement(Meaning.VOID_RECORD, authority, [*_facts(signed), reason_fact(reason)], [warning])


@ledger.writing()
def void_statement(*, signer: Signer, signed: SignedStatement, reason: str) -> StatementVoiding:
    signature = sign(signer, draft_void(actor=signer.person, signed=signed, reason=reason))
    voiding = StatementVoiding(statement_id=signed.pk, reason=reason, signature=signature)
    ledger.save(voiding, "statement.voided", signer.person)
    notices.tell_of_void(voiding)
    return voiding
