"""A small railway for tests.

Nearly every test builds one, so its places, people and officers go straight to the ledger, past the checks
of the services. `test_world.py` holds the records equal to those that the services make.
"""

from functools import cached_property
from itertools import count
from unittest.mock import patch

from django.contrib.auth.hashers import make_password

from competency.requirements.signals import cover_changed
from core.audit import ledger
from core.audit.ledger import System
from core.dates import today
from core.staff.models import Appointment, Person, Place, Posting
from core.staff.roles import PlaceKind, Role
from core.staff.services import appointments, people, places
from core.staff.signals import appointed, people_changed
from core.staff.signing import Signer

PASSWORD = "a long test password"
SERVER = System.COMMAND_LINE
# Drawing a salt is slow, and Django replaces a shorter one at sign-in.
_SALT = "s" * 22


def signer(person):
    return Signer(person)


def also_appoint(person, role, place):
    appointments.appoint(actor=SERVER, person=person, role=role, place=place)
    person.refresh_from_db()


@ledger.writing()
def _place(kind, name, parent=None, **details):
    return ledger.save(Place(kind=kind, name=name, parent=parent, **details), "place.added", SERVER)


@ledger.writing()
def _person(*, employee_id, name, posted_on=None, **details):
    person = Person(
        employee_id=people.clean_employee_id(employee_id), name=people.clean_name(name), **details
    )
    person.password = make_password(PASSWORD, salt=_SALT)
    ledger.save(person, "person.added", SERVER)
    if person.place:
        posting = Posting(person=person, place=person.place, first_day=posted_on or today())
        ledger.save(posting, "posting.added", SERVER)
    if person.post:
        # A new person has no duty or case, and looking for them is most of the cost of adding one.
        with patch.object(cover_changed, "send", lambda *_sender, **_facts: []):
            people_changed.send(Person, people=[person], changed=None, actor=SERVER)
    return person


@ledger.writing()
def _appoint(person, role, place):
    appointment = Appointment(person=person, role=role, place=place, first_day=today())
    appointed.send(Appointment, appointment=ledger.save(appointment, "appointment.made", SERVER))


class Region:
    """A unit with one section and two stations. Each place and officer is made when first asked for."""

    def __init__(self, world, name, codes):
        self.world, self.name, self.codes = world, name, codes

    def add_place(self, kind, name, parent=None, **details):
        return places.add_place(actor=SERVER, kind=kind, name=name, parent=parent, **details)

    @cached_property
    def unit(self):
        return _place(PlaceKind.UNIT, self.name, self.world.corridor)

    @cached_property
    def section(self):
        return _place(PlaceKind.SECTION, f"{self.name} North", self.unit)

    @cached_property
    def station(self):
        return _place(PlaceKind.STATION, f"{self.name} Junction", self.section, code=self.codes[0])

    @cached_property
    def next_station(self):
        return _place(PlaceKind.STATION, f"{self.name} Road", self.section, code=self.codes[1])

    def person(self, post="SM", **details):
        number = next(self.world.numbers)
        usual = {"employee_id": f"{number:05}", "name": f"Staff {number}", "grade": "E1" if post else ""}
        if "place" not in details:
            usual["place"] = self.station
        return _person(post=post, **usual | details)

    def officer(self, role, place):
        person = self.person(post="", name=f"{self.name} {role}", place=place)
        _appoint(person, role, place)
        return person

    ti = cached_property(lambda self: self.officer(Role.TI, self.section))
    snt = cached_property(lambda self: self.officer(Role.SNT, self.section))
    safety = cached_property(lambda self: self.officer(Role.SAFETY, self.unit))
    area = cached_property(lambda self: self.officer(Role.AREA, self.unit))
    keeper = cached_property(lambda self: self.officer(Role.KEEPER, self.station))
    auditor = cached_property(lambda self: self.officer(Role.AUDITOR, self.unit))
    sm = cached_property(lambda self: self.person("SM"))
    mts = cached_property(lambda self: self.person("MTS", grade="N1"))


class World(Region):
    """One region, with `other` as a second, and an institute. An appointment counts from when it is made."""

    def __init__(self):
        super().__init__(self, "Jaipur", ("JPA", "JPB"))
        self.numbers = count(9001)
        self.other = Region(self, "Tundla", ("TDA", "TDB"))

    @cached_property
    def corridor(self):
        return _place(PlaceKind.CORRIDOR, "Test corridor")

    @cached_property
    def institute(self):
        name = "DFCCIL Training Institute"
        return _place(PlaceKind.INSTITUTE, name, code="DTI", is_dfccil_institute=True)

    principal = cached_property(lambda self: self.officer(Role.PRINCIPAL, self.institute))
    instructor = cached_property(lambda self: self.officer(Role.INSTRUCTOR, self.institute))
    admin = cached_property(lambda self: self.officer(Role.ADMIN, None))
