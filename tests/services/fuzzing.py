"""What made-up input cannot guess: the records that exist, and who may ask for them."""

import re

from core.staff.roles import Role
from core.staff.tokens import create_token
from tests.competency.steps import in_days
from tests.security.records import Records
from tests.security.routes import routes
from tests.world import SERVER, also_appoint

ARGUMENT = re.compile(r"\{(\w+)\}")


class Railway:
    def __init__(self, world):
        self.records = Records(world)
        also_appoint(world.safety, Role.AREA, world.unit)
        officers = world.ti, world.principal, world.instructor, world.admin, world.safety, world.auditor
        self.tokens = {
            person: create_token(actor=SERVER, person=person, name="Fuzzing")
            for person in (*officers, world.sm)
        }
        self.routes = {route.pattern: route for route in routes()}
        named = {key: getattr(each, "value", each) for key, each in self.records.arguments.items()}
        today, day = str(in_days(0)), str(in_days(3))
        self.usual = self.records.fields(self.routes["/api/v1/people/"]) | {
            **dict.fromkeys(("since", "until", "from_day", "in_force_on"), day),
            **dict.fromkeys(("issued_on", "sat_on", "examined_on"), today),
            **dict.fromkeys(("page", "position", "version"), 1),
            "moment": f"{today}T06:00",
            "employee_ids": [world.sm.employee_id],
            "places": [world.station.pk],
            "institute": world.institute.pk,
            "parent": world.section.pk,
            "exam": named["/quizzes/"].pk,
            "other": named["/sign-ons/"].duty_id,
            "post": "SM",
            "rule": "SR 93(1)/1",
            "reference": "GR 999",
            "book": named["/slips/"].book.code,
        }
        # By the start of the address. An operation's first request has these, even if they are optional.
        self.special = {
            "account-resets": {"employee_id": world.principal.employee_id},
            "appointments": {"place": world.section.pk},
            "bookings": {"employee_id": world.mts.employee_id},
            "duties": {"code": "M"},
            "eligibility": {"starts": f"{day}T06:00", "ends": f"{day}T14:00"},
            "imports": {"kind": "stations"},
            "inquiry": {"employee_id": world.sm.employee_id},
            "people": {"employee_id": "70001", "place": world.next_station.pk},
            "regrades": {"version": named["/regrade/"].pk, "void": True},
        }

    def route_of(self, operation):
        return self.routes[ARGUMENT.sub("*", operation.path)]

    def arguments_of(self, operation):
        address, _private = self.records.address(self.route_of(operation))
        return re.fullmatch(ARGUMENT.sub(r"(?P<\1>[^/]+)", operation.path), address).groupdict()

    def special_for(self, operation):
        return self.special.get(operation.path.split("/")[3], {})

    def tokens_for(self, operation):
        access = self.route_of(operation).access
        return [
            token
            for person, token in self.tokens.items()
            if not isinstance(access, tuple) or person.holds(*access)
        ]


def made_real(value, fields, dice, share):
    """With real values in that share of its fields, so that it gets past look-ups and reaches a service."""
    if isinstance(value, list):
        return [made_real(each, fields, dice, share) for each in value]
    if not isinstance(value, dict):
        return value
    return {
        name: fields[name]
        if name in fields and (name == "password" or dice.random() < share)
        else made_real(each, fields, dice, share)
        for name, each in value.items()
    }
