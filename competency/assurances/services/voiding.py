"""Voiding working rules, an assurance or shortened learning that was entered by mistake."""

from django.utils.translation import gettext as _

from competency.assurances import effects, facts, notices, permissions
from competency.assurances.models import (
    Assurance,
    AssuranceVoiding,
    ShortLearning,
    ShortLearningVoiding,
    WorkingRules,
    WorkingRulesVoiding,
)
from competency.assurances.permissions import Record
from competency.assurances.queries import expected_at
from competency.certificates.facts import holder_facts, reason_fact
from competency.requirements.models import Voiding
from competency.requirements.signals import cover_changed
from core.audit import ledger
from core.staff.models import Meaning, Person
from core.staff.signing import Signer, Statement, sign


def draft_void(*, actor: Person, record: Record, reason: str) -> Statement:
    record = type(record).objects.get(pk=record.pk)
    authority = permissions.check_void(actor, record)
    whose = [] if isinstance(record, WorkingRules) else holder_facts(record.person)
    stated = [*facts.of_station(record.station), *whose, *facts.of_record(record), reason_fact(reason)]
    warnings = [_("It will count as never entered, but stays on record. This cannot be undone.")]
    if isinstance(record, Assurance):
        warnings += effects.of_voiding(record)
    elif isinstance(record, ShortLearning):
        warnings.append(_("An assurance that is already signed stands until it is voided too."))
    return Statement(Meaning.VOID_RECORD, authority, stated, warnings)


@ledger.writing()
def void(*, signer: Signer, record: Record, reason: str) -> Voiding:
    signature = sign(signer, draft_void(actor=signer.person, record=record, reason=reason))
    voiding, action = _voiding_of(record)
    voiding.reason, voiding.signature = reason, signature
    ledger.save(voiding, action, signer.person)
    people = [record.about_id] if record.about_id else [pk for pk, _at in expected_at([record.station_id])]
    cover_changed.send(type(record), person_ids=people, actor=signer.person)
    notices.tell_of_void(record)
    return voiding


def _voiding_of(record: Record) -> tuple[Voiding, str]:
    if isinstance(record, WorkingRules):
        return WorkingRulesVoiding(rules_id=record.pk), "working_rules.voided"
    if isinstance(record, Assurance):
        return AssuranceVoiding(assurance_id=record.pk), "assurance.voided"
    return ShortLearningVoiding(short_learning_id=record.pk), "learning.shortening_voided"
