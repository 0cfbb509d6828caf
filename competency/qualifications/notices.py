from collections.abc import Sequence

from django.urls import reverse
from django.utils.translation import gettext_lazy as _

from competency.qualifications.models import Qualification, QualificationKind
from competency.requirements.notices import officers_in
from core.notices.kinds import Kind
from core.notices.models import Notice
from core.notices.services import tell
from core.staff.models import Place, Signature


def _is_voided(notices: Sequence[Notice]) -> list[Notice]:
    found = Qualification.objects.filter(pk__among={each.record_id for each in notices})
    voided = set(found.exclude(voiding=None).values_list("pk", flat=True))
    return [each for each in notices if each.record_id in voided]


NEEDS_CHANGED = Kind(
    "qualification.needs_changed", _("%(unit)s has changed who needs “%(name)s”."), for_officers=True
)
RECORDED = Kind(
    "qualification.recorded", _("Your “%(name)s” is on record, valid up to %(day)s."), ends_when=_is_voided
)
VOIDED = Kind("qualification.voided", _("The record of your “%(name)s”, valid up to %(day)s, was voided."))


def tell_unit(kind: QualificationKind, unit: Place, signature: Signature) -> None:
    tell(
        NEEDS_CHANGED,
        officers_in(unit) - {signature.person},
        event=signature.pk,
        link=reverse("qualifications:kind", args=[kind.pk]),
        unit=unit.name,
        unit_hi=unit.name_hi,
        name=kind.name,
        name_hi=kind.name_hi,
    )


def tell_holder(notice: Kind, held: Qualification) -> None:
    tell(
        notice,
        [held.person],
        event=held.pk,
        link=reverse("qualifications:person", args=[held.person_id]),
        name=held.kind.name,
        name_hi=held.kind.name_hi,
        day=held.last_day,
    )
