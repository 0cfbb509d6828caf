"""Entering an edition of a station's working rules, or an amendment."""

from datetime import date
from typing import Any

from django.utils.translation import gettext as _

from competency.assurances import facts, notices, permissions
from competency.assurances.models import USUAL_LEARNING_DAYS, WorkingRules
from competency.assurances.queries import expected_at, yet_to_sign
from competency.requirements.signals import cover_changed
from core import uploads
from core.audit import ledger
from core.errors import Refusal
from core.staff.models import Meaning, Person, Place
from core.staff.signing import Signer, Statement, sign
from core.text import tidy

LONGEST_NUMBER, MOST_LEARNING_DAYS = 60, 60


def _drafted(
    *,
    station: Place,
    is_amendment: bool,
    number: str,
    in_force_on: date,
    pdf: str,
    summary: str = "",
    learning_days: int | None = None,
) -> WorkingRules:
    """`pdf` is a name in `core.uploads`. With no learning days given, they stay as they were."""
    if learning_days is None:
        before = station.working_rules.in_force(in_force_on).first()
        learning_days = before.learning_days if before else USUAL_LEARNING_DAYS
    return WorkingRules(
        station=station,
        is_amendment=is_amendment,
        number=tidy(number),
        in_force_on=in_force_on,
        pdf=pdf,
        summary=summary,
        learning_days=learning_days,
    )


def _check(edition: WorkingRules) -> None:
    if not 0 < len(edition.number) <= LONGEST_NUMBER:
        raise Refusal("bad_number", _("Give a number of at most 60 characters."), field="number")
    if not 1 <= edition.learning_days <= MOST_LEARNING_DAYS:
        raise Refusal("bad_days", _("Give 1 to 60 days."), field="learning_days")
    if not (uploads.NAME.fullmatch(edition.pdf) and uploads.is_stored(edition.pdf)):
        raise Refusal("pdf_needed", _("Attach the file again."), field="pdf")
    same = {name: getattr(edition, name) for name in ("station", "is_amendment", "number", "in_force_on")}
    if WorkingRules.objects.not_voided().filter(**same).exists():
        message = _("This is already on record. To put it right, void that entry first.")
        raise Refusal("already_recorded", message, field="number")


def draft_rules(*, actor: Person, station: Place, **terms: Any) -> Statement:
    authority = permissions.check_keep_rules(actor, station)
    edition = _drafted(station=station, **terms)
    _check(edition)
    stated = [*facts.of_station(station), *facts.of_record(edition)]
    warning = _("Staff who must sign for this, and will be told: %(count)s. No duty is stopped.")
    return Statement(
        Meaning.PUBLISH_SWR, authority, stated, [warning % {"count": len(yet_to_sign([edition])[0])}]
    )


@ledger.writing()
def publish(*, signer: Signer, station: Place, **terms: Any) -> WorkingRules:
    signature = sign(signer, draft_rules(actor=signer.person, station=station, **terms))
    edition = _drafted(station=station, **terms)
    edition.signature = signature
    ledger.save(edition, "working_rules.published", signer.person)
    people = [pk for pk, _station in expected_at([station.pk])]
    cover_changed.send(WorkingRules, person_ids=people, actor=signer.person)
    notices.tell_of_rules(edition)
    return edition
