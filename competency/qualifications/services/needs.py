"""A safety officer orders who needs a kind in their own unit."""

from collections.abc import Collection, Iterable
from typing import Any

from django.utils.translation import gettext as _

from competency.qualifications import effects, notices, permissions
from competency.qualifications.effects import Supposed
from competency.qualifications.models import Need, NeedEnding, QualificationKind
from competency.requirements.signals import mode_changed
from core.audit import ledger
from core.errors import Refusal
from core.staff.models import Meaning, Person, Place, Signature
from core.staff.posts import Cadre
from core.staff.roles import PlaceKind
from core.staff.signing import Fact, Signer, Statement, sign


def _new_needs(
    kind: QualificationKind, unit: Place, cadres: Collection[str], stations: Collection[Place]
) -> list[Need]:
    if not cadres or set(cadres) - set(Cadre.values):
        raise Refusal("cadre_needed", _("Choose one cadre or more."), field="cadres")
    own = set(Place.objects.stations().within([unit.pk]))
    if strange := next((each for each in stations if each not in own), None):
        message = _("%(place)s is not a station of %(unit)s.") % {"place": strange, "unit": unit}
        raise Refusal("other_unit", message, field="stations")
    standing = set(kind.needs.standing().values_list("cadre", "place"))
    new = [
        Need(kind=kind, cadre=cadre, place=place)
        for cadre in dict.fromkeys(cadres)
        for place in dict.fromkeys(stations or [unit])
        if not standing & {(cadre, place.pk), (cadre, unit.pk)}
    ]
    if not new:
        raise Refusal("unchanged", _("They already need this qualification."))
    return new


def _facts(kind: QualificationKind, unit: Place) -> list[Fact]:
    kind = QualificationKind.objects.get(pk=kind.pk)
    return [
        Fact("qualification", _("Qualification"), kind.name, str(kind)),
        Fact("unit", _("Unit"), unit.name, str(unit)),
    ]


def _rows(needs: Iterable[Need]) -> list[list[Fact]]:
    return [
        [
            Fact("cadre", _("Cadre"), Cadre(need.cadre)),
            Fact(
                "place",
                _("Place"),
                need.place.code if need.place.kind == PlaceKind.STATION else need.place.name,
            ),
        ]
        for need in needs
    ]


def draft_needs(
    *,
    actor: Person,
    kind: QualificationKind,
    unit: Place,
    cadres: Collection[str],
    stations: Collection[Place] = (),
) -> Statement:
    """With no stations, it is for the whole unit."""
    authority = permissions.check_order(actor, unit)
    new = _new_needs(kind, unit, cadres, stations)
    change = Supposed(kind, added=new, unit=unit)
    facts = [*_facts(kind, unit), Fact("needs", _("Needed from now by"), _rows(new))]
    facts += effects.on_staff(change, unit)
    return Statement(Meaning.DEFINE_QUALIFICATION, authority, facts, effects.on_duties(change))


@ledger.writing()
def add_needs(
    *,
    signer: Signer,
    kind: QualificationKind,
    unit: Place,
    cadres: Collection[str],
    stations: Collection[Place] = (),
) -> list[Need]:
    terms: dict[str, Any] = {"kind": kind, "unit": unit, "cadres": cadres, "stations": stations}
    signature = sign(signer, draft_needs(actor=signer.person, **terms))
    new = _new_needs(**terms)
    for need in new:
        need.signature = signature
    ledger.create_all(new, "qualification.needed", signer.person)
    _make_known(kind, unit, signature)
    return new


def _standing(kind: QualificationKind, unit: Place, needs: Collection[Need]) -> list[Need]:
    asked = {need.pk for need in needs}
    found = kind.needs.standing().filter(pk__in=asked, place__within=[unit.pk])
    if not asked or len(standing := list(found.select_related("place").order_by("pk"))) < len(asked):
        raise Refusal("not_standing", _("Choose from this unit's needs that have not ended."), field="needs")
    return standing


def draft_ending(
    *, actor: Person, kind: QualificationKind, unit: Place, needs: Collection[Need]
) -> Statement:
    authority = permissions.check_order(actor, unit)
    ended = _standing(kind, unit, needs)
    facts = [*_facts(kind, unit), Fact("ended", _("Not needed from now by"), _rows(ended))]
    on_duties = effects.on_duties(Supposed(kind, dropped=ended, unit=unit))
    return Statement(Meaning.DEFINE_QUALIFICATION, authority, facts, on_duties)


@ledger.writing()
def end_needs(
    *, signer: Signer, kind: QualificationKind, unit: Place, needs: Collection[Need]
) -> list[NeedEnding]:
    signature = sign(signer, draft_ending(actor=signer.person, kind=kind, unit=unit, needs=needs))
    endings = [NeedEnding(need=need, signature=signature) for need in _standing(kind, unit, needs)]
    ledger.create_all(endings, "qualification.need_ended", signer.person)
    _make_known(kind, unit, signature)
    return endings


def _make_known(kind: QualificationKind, unit: Place, signature: Signature) -> None:
    mode_changed.send(Need, unit=unit, actor=signature.person)
    notices.tell_unit(kind, unit, signature)
