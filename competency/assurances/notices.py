from collections.abc import Iterable, Sequence

from django.db.models import Exists, OuterRef
from django.urls import reverse
from django.utils.translation import gettext_lazy as _

from competency.assurances.models import Assurance, ShortLearning, WorkingRules
from competency.assurances.queries import yet_to_sign
from core.notices.kinds import Kind
from core.notices.models import Notice
from core.notices.services import tell
from core.staff.authority import holders
from core.staff.models import Person, Place
from core.staff.roles import Role


def _is_not_owed(notices: Sequence[Notice]) -> list[Notice]:
    editions = list(WorkingRules.objects.not_voided().filter(pk__among={each.record_id for each in notices}))
    owed = {
        (edition.pk, pk)
        for edition, people in zip(editions, yet_to_sign(editions), strict=True)
        for pk in people
    }
    return [each for each in notices if (each.record_id, each.recipient_id) not in owed]


def _is_used_or_void(notices: Sequence[Notice]) -> list[Notice]:
    asked = ShortLearning.objects.not_voided().filter(pk__among={each.record_id for each in notices})
    signed = Assurance.objects.not_voided().filter(person=OuterRef("person"), station=OuterRef("station"))
    waiting = set(asked.exclude(Exists(signed)).values_list("pk", flat=True))
    return [each for each in notices if each.record_id not in waiting]


TO_SIGN = Kind(
    "assurance.to_sign",
    _("%(station)s has changed working rules from %(day)s. Read them, and sign on or after that day."),
    ends_when=_is_not_owed,
)
RULES_VOIDED = Kind(
    "assurance.rules_voided",
    _("The working rules “%(number)s” of %(station)s were entered by mistake, and do not apply."),
)
MAY_SIGN = Kind(
    "assurance.may_sign",
    _("The TI has shortened your learning at %(station)s. You can sign its assurance."),
    ends_when=_is_used_or_void,
)
VOIDED = Kind("assurance.voided", _("The assurance of %(person)s at %(station)s, dated %(day)s, was voided."))


def _tell(kind: Kind, to: Iterable[Person], event: int, station: Place, **data: object) -> None:
    link = reverse("assurances:station", args=[station.pk])
    tell(kind, to, event=event, link=link, station=station.name, station_hi=station.name_hi, **data)


def tell_of_rules(edition: WorkingRules) -> None:
    people = Person.objects.filter(pk__among=list(yet_to_sign([edition])[0]))
    _tell(TO_SIGN, people, edition.pk, edition.station, day=edition.in_force_on)


def tell_of_shortening(short: ShortLearning) -> None:
    _tell(MAY_SIGN, [short.person], short.pk, short.station)


def tell_of_void(record: WorkingRules | Assurance | ShortLearning) -> None:
    if isinstance(record, WorkingRules):
        told = Notice.objects.filter(code=TO_SIGN.code, event=str(record.pk)).values("recipient")
        people = Person.objects.in_service().filter(pk__in=told)
        _tell(RULES_VOIDED, people, record.pk, record.station, number=record.number)
    elif isinstance(record, Assurance):
        readers = {record.person, *holders(Role.KEEPER, over=record.station)}
        _tell(VOIDED, readers, record.pk, record.station, person=record.person, day=record.signed_on)
