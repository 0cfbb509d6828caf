"""Ending sign-ins and tokens for good."""

from django.db.models import F, QuerySet
from django.utils import timezone

from core.audit import ledger
from core.audit.models import Entry
from core.staff.models import Actor, ApiToken, Person
from core.staff.signals import access_ended


def end_access(*, actor: Actor, person: Person) -> None:
    Person.objects.filter(pk=person.pk).update(sign_in_round=F("sign_in_round") + 1)
    person.refresh_from_db(fields=["sign_in_round"])
    _revoke(actor, person.tokens.all())
    access_ended.send(Person, person=person)


def revoke_self_made_tokens(*, actor: Actor, person: Person) -> None:
    """Tokens that were got with a password alone must not gain a signer's or an administrator's reach."""
    made = Entry.objects.filter(about_id=person.pk, actor_id=person.pk, action="token.created")
    _revoke(actor, person.tokens.filter(pk__in=made.values("subject_id")))


def _revoke(actor: Actor, tokens: QuerySet[ApiToken]) -> None:
    now = timezone.now()
    for token in tokens.filter(revoked_at=None, expires_at__gt=now):
        token.revoked_at = now
        ledger.save(token, "token.revoked", actor)
