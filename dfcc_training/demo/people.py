"""The demo's made-up officers and staff. The staff come in as an office would bring them: by import."""

from collections.abc import Iterator
from dataclasses import dataclass
from itertools import count, cycle, islice

from django.contrib.auth.hashers import make_password

from core.audit.ledger import System
from core.dates import DAY, today
from core.staff.models import Person, Place
from core.staff.posts import Post
from core.staff.roles import Role
from core.staff.services.appointments import appoint
from core.staff.services.people import add_person, change_person, transfer
from dfcc_training.demo import register
from dfcc_training.demo.places import Corridor
from dfcc_training.portal.navigation import DEMO_PASSWORD

ACCOUNTS = (*Role.values, "sm", "mts")
USUAL_STAFF = 80
_SERVER = System.COMMAND_LINE
_GIVEN = (
    "Anita Bhanu Charu Deepak Esha Farhan Gita Harish Ira Jaspal Kavita Lokesh Manju Nitin Pooja Raghav Sana"
)
_FAMILY = "Ahuja Bisht Chauhan Dutta Gill Joshi Kapoor Meena Naik Qureshi Rathore Saini Thomas"
_IN_HINDI = ("सुनीता मीणा", "रमेश गुर्जर", "कृष्णा त्रिपाठी", "अर्जुन सिंह", "प्रिया श्रीवास्तव")
_DESIGNATIONS = {Role.SAFETY: "DGM (Safety)", Role.AREA: "Area Officer", Role.SNT: "SSE (Signal)"}

# The staff whom the stories are about: their post, and the days that their certificate has left.
_LAPSED_SM, _DUE_MTS = (Post.SM, 58), (Post.MTS, 40)
_CASE_SMS = [(Post.SM if days % 2 else Post.ASM, days) for days in (35, 22, 27, 16, 9, 49, 30)]
_CASE_MTS = [(Post.MTS, days) for days in (44, 19, 12)]
_TO_SUSPEND, _UNCERTIFIED = (Post.MTS, 400), (Post.MTS, None)
_STORIES = [_LAPSED_SM, _DUE_MTS, *_CASE_SMS, *_CASE_MTS, _TO_SUSPEND, _UNCERTIFIED]
LEAST_STAFF = len(_STORIES)


@dataclass(frozen=True)
class Cast:
    officers: dict[Role, Person]
    sm: Person
    mts: Person
    case_sms: list[Person]
    case_mts: list[Person]
    to_suspend: Person


def _names() -> Iterator[str]:
    # The two lists have lengths with no common factor, so a pair is slow to repeat.
    for number, given, family in zip(count(1), cycle(_GIVEN.split()), cycle(_FAMILY.split())):
        yield f"{given} {family}"
        if number % 12 == 0:
            yield _IN_HINDI[number // 12 % len(_IN_HINDI)]


def gather(corridor: Corridor, staff: int) -> Cast:
    names = _names()
    officers = _appoint_officers(corridor, names)
    _import_staff(corridor, names, max(staff, LEAST_STAFF))
    sm, mts, *others = Person.objects.operating().order_by("employee_id")[:LEAST_STAFF]
    sm = change_person(actor=_SERVER, person=sm, username="sm", mobile=_mobile(1))
    mts = change_person(actor=_SERVER, person=mts, username="mts")
    others = [
        change_person(actor=_SERVER, person=each, mobile=_mobile(n)) for n, each in enumerate(others, 2)
    ]
    for person in (sm, mts, *others):
        _backdate_posting(person)
    # One hash serves all, since making each would take a quarter of a second.
    Person.objects.update(password=make_password(DEMO_PASSWORD))
    case_sms, case_mts = others[: len(_CASE_SMS)], others[len(_CASE_SMS) : -2]
    return Cast(officers, sm, mts, case_sms, case_mts, to_suspend=others[-2])


def _mobile(number: int) -> str:
    """From a range that is kept for fiction. India has none, and a made-up number there is somebody's."""
    return f"+120255501{number % 100:02}"


def _backdate_posting(person: Person) -> None:
    """An import posts everyone from its own day, which would leave their time axis bare."""
    assert person.place is not None
    first_day = today() - (500 + person.pk * 97 % 700) * DAY
    transfer(actor=_SERVER, person=person, place=person.place, first_day=first_day, correction=True)


def _appoint_officers(corridor: Corridor, names: Iterator[str]) -> dict[Role, Person]:
    """Every place gets its officers. The first of each role has the demo's account."""
    places: dict[Role, list[Place] | list[None]] = {
        Role.PRINCIPAL: [corridor.institute],
        Role.INSTRUCTOR: [corridor.institute],
        Role.TI: corridor.sections,
        Role.SNT: corridor.sections,
        Role.KEEPER: corridor.stations[:1],
        Role.SAFETY: corridor.units,
        Role.AREA: corridor.units,
        Role.AUDITOR: [None],
        Role.ADMIN: [None],
    }
    accounts: dict[Role, Person] = {}
    numbers, phones = count(901), count(50)
    for role, its_places in places.items():
        for place in its_places:
            person = add_person(
                actor=_SERVER,
                employee_id=f"D{next(numbers)}",
                name=next(names),
                username="" if role in accounts else role.value,
                designation=_DESIGNATIONS.get(role, str(role.label)),
                place=place,
                mobile=_mobile(next(phones)),
            )
            appoint(actor=_SERVER, person=person, role=role, place=place)
            accounts.setdefault(role, person)
    return accounts


def _parts(corridor: Corridor) -> Iterator[tuple[Place, Post, int | None]]:
    home_section = [station for station in corridor.stations if station.parent == corridor.sections[0]]
    for index, (post, days) in enumerate(_STORIES):
        at_home = (post, days) in (_LAPSED_SM, _DUE_MTS, _TO_SUSPEND)
        yield home_section[0 if at_home else index % len(home_section)], post, days
    for index in count():
        turn, station = divmod(index, len(corridor.stations))
        post = (Post.SM, Post.MTS, Post.ASM, Post.MTS)[turn % 4]
        # Spread over the whole three years, so that someone falls due in every month.
        yield corridor.stations[station], post, 60 + index * 137 % 1000


def _import_staff(corridor: Corridor, names: Iterator[str], staff: int) -> None:
    rows = []
    for number, (station, post, days) in enumerate(islice(_parts(corridor), staff), 1):
        grade = {Post.SM: "E2", Post.ASM: "E0"}.get(post, "N1")
        who = [f"D{number:05}", next(names), post.value, grade, station.code]
        paper = [] if days is None else register.certificate(f"CC/{number:03}", corridor.institute.name, days)
        rows.append([*who, *paper])
    register.load(rows)
