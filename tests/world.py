"""A small railway for tests, built through the real services."""

from functools import cached_property
from itertools import count
from unittest.mock import patch

from competency.certificates.signals import cover_changed
from core.audit.ledger import System
from core.staff.roles import PlaceKind, Role
from core.staff.services import appointments, people, places
from core.staff.signing import Signer

PASSWORD = "a long test password"
SERVER = System.COMMAND_LINE


def signer(person):
    return Signer(person)


def also_appoint(person, role, place):
    appointments.appoint(actor=SERVER, person=person, role=role, place=place)
    person.refresh_from_db()


class Region:
    """A unit with one section and two stations. Each place and officer is made when first asked for."""

    def __init__(self, world, name, codes):
        self.world, self.name, self.codes = world, name, codes

    def add_place(self, kind, name, parent=None, **details):
        return places.add_place(actor=SERVER, kind=kind, name=name, parent=parent, **details)

    @cached_property
    def unit(self):
        return self.add_place(PlaceKind.UNIT, self.name, self.world.corridor)

    @cached_property
    def section(self):
        return self.add_place(PlaceKind.SECTION, f"{self.name} North", self.unit)

    @cached_property
    def station(self):
        return self.add_place(PlaceKind.STATION, f"{self.name} Junction", self.section, code=self.codes[0])

    @cached_property
    def next_station(self):
        return self.add_place(PlaceKind.STATION, f"{self.name} Road", self.section, code=self.codes[1])

    def person(self, post="SM", **details):
        number = next(self.world.numbers)
        usual = {"employee_id": f"{number:05}", "name": f"Staff {number}", "grade": "E1" if post else ""}
        if "place" not in details:
            usual["place"] = self.station
        # A new person has no duty or case, and looking for them is most of the cost of adding one.
        with patch.object(cover_changed, "send"):
            person = people.add_person(actor=SERVER, post=post, **usual | details)
        person.set_password(PASSWORD)
        person.save(update_fields=["password"])
        return person

    def officer(self, role, place):
        person = self.person(post="", name=f"{self.name} {role}", place=place)
        appointments.appoint(actor=SERVER, person=person, role=role, place=place)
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
        return self.add_place(PlaceKind.CORRIDOR, "Test corridor")

    @cached_property
    def institute(self):
        name = "DFCCIL Training Institute"
        return self.add_place(PlaceKind.INSTITUTE, name, code="DTI", is_dfccil_institute=True)

    principal = cached_property(lambda self: self.officer(Role.PRINCIPAL, self.institute))
    instructor = cached_property(lambda self: self.officer(Role.INSTRUCTOR, self.institute))
    admin = cached_property(lambda self: self.officer(Role.ADMIN, None))
