"""A kind binds nobody until a need is signed, so defining one takes no signature."""

from django.utils.translation import gettext as _

from competency.qualifications import permissions
from competency.qualifications.models import QualificationKind
from core.audit import ledger
from core.errors import Refusal
from core.staff.models import Person
from core.text import match_key, tidy

LONGEST_NAME, MOST_MONTHS = 60, 120


@ledger.writing()
def define_kind(*, actor: Person, name: str, name_hi: str, months: int) -> QualificationKind:
    permissions.check_define(actor)
    return ledger.save(_filled(QualificationKind(), name, name_hi, months), "qualification.defined", actor)


@ledger.writing()
def correct_kind(
    *, actor: Person, kind: QualificationKind, name: str, name_hi: str, months: int
) -> QualificationKind:
    """What is already recorded keeps its last day."""
    permissions.check_correct(actor, kind)
    kind = QualificationKind.objects.get(pk=kind.pk)
    if (kind.name, kind.name_hi, kind.months) == (tidy(name), tidy(name_hi), months):
        return kind
    return ledger.save(_filled(kind, name, name_hi, months), "qualification.corrected", actor)


def _filled(kind: QualificationKind, name: str, name_hi: str, months: int) -> QualificationKind:
    if not 1 <= months <= MOST_MONTHS:
        raise Refusal(
            "bad_months", _("Give from 1 to %(most)s months.") % {"most": MOST_MONTHS}, field="months"
        )
    kind.name, kind.name_hi, kind.months = tidy(name), tidy(name_hi), months
    others = QualificationKind.objects.exclude(pk=kind.pk)
    taken = {match_key(each): other for other in others for each in (other.name, other.name_hi)}
    for field, text in (("name", kind.name), ("name_hi", kind.name_hi)):
        if not match_key(text) or len(text) > LONGEST_NAME:
            message = _("Give a name of up to %(most)s letters.") % {"most": LONGEST_NAME}
            raise Refusal("bad_name", message, field=field)
        if other := taken.get(match_key(text)):
            message = _("“%(name)s” is already defined. All units share it: open it, and say who needs it.")
            raise Refusal("name_taken", message % {"name": other}, field=field)
    return kind
