"""Every route, walked by those who have no business there, and read by those who have."""

import re
from datetime import datetime

import pytest
from django.test import Client

from core.dates import INDIA
from core.staff.access import ANYONE
from core.staff.roles import Role
from tests.security.records import MARKUP, SECRET, Records
from tests.security.routes import routes, try_once
from tests.world import also_appoint

OPEN_TO_ANYONE = {
    "/sign-in/",
    "/sign-in/code/",
    "/sign-out/",
    "/language/",
    "/password/code/",
    "/first-administrator/*/",
    "/demo/sign-in/",
    "/check/*/",
    "/api/v1/checks/*/",
    "/api/v1/schema/",
    "/api/v1/docs/",
    "/healthz",
    "/manifest.webmanifest",
    "/offline/",
}
# These make something of the caller's own, from what is common to all units.
OWN_WRITES = {
    "/notices/channels/",
    "/api/v1/my-channels/",
    "/quizzes/*/start/",
    "/quizzes/*/supervise/",
    "/ledger/",
    "/api/v1/attempts/",
    "/api/v1/sittings/",
    "/api/v1/quizzes/*/copy/",
    "/api/v1/practice/rounds/",
    "/api/v1/ledger/verifications/",
}
# Checklists serve the whole railway, so the safety officer of any unit keeps them.
OF_ANY_SAFETY_OFFICER = {"/registers/checklists/*/retire/", "/api/v1/checklists/*/retire/"}
# These answer a stranger with an empty list, a way back, or a fault in the body. None may show or write.
REFUSED_OTHERWISE = {
    "/stations/*/",
    "/shown/*/",
    "/certificates/batches/*/",
    "/practice/questions/*/",
    "/quizzes/attempts/*/answers/",
    "/api/v1/people/*/transfer/",
    "/api/v1/practice/turns/*/answer/",
}
# Staff read who works each shift at their own station, and read and sign its working rules.
OF_OWN_STATION = {
    "get /roster/stations/*/board/",
    *(f"get /api/v1/working-rules/*/{part}" for part in ("", "pdf/")),
    *(
        f"{method} /assurances/{page}"
        for method in ("get", "post")
        for page in ("stations/*/", "stations/*/sign/", "working-rules/*/pdf/")
    ),
}
# Opening a notice marks it read, listing them ends the untrue, and opening practice deals the day's round.
WRITES_ON_GET = {
    "/",
    "/needs/",
    "/notices/",
    "/api/v1/notices/",
    "/api/v1/notices/*/",
    "/notices/*/",
    "/practice/",
    "/practice/rules/*/",
}
# These need more than `Records` has, such as an upload in the same sign-in. Their apps' own tests open them.
NO_RECORD_TO_FIND = (
    "/imports/*/*/",
    "/roster/check/*/",
    "/roster/duties/*/forgotten-handover/",
    "/roster/stations/*/cells/*/",
    "/rules/slips/*/pdf/",
    "/rules/slips/*/register/",
    "/quizzes/printed/*/pictures/*",
    "/api/v1/certificates/*/batch-pdf/",
    "/api/v1/slips/*/pdf/",
    "/api/v1/slips/*/register/",
)
INLINE = re.compile(
    rb"<script(?![^>]*(?: src=|application/json))|<style|<[a-z][^<>]*\s(?:style|on[a-z]+|hx-on\S*)="
)


@pytest.fixture
def records(world, time_machine):
    time_machine.move_to(datetime(2027, 3, 9, 6, 5, tzinfo=INDIA).timestamp())
    return Records(world)


def test_every_route_declares_its_access_and_few_are_open_to_anyone():
    assert [route.pattern for route in routes() if not route.access] == []
    assert {route.pattern for route in routes() if route.access == ANYONE} <= OPEN_TO_ANYONE


def test_no_page_is_excused_from_the_csrf_check():
    # The health check takes only GET.
    pages = [route for route in routes() if not route.is_api and route.pattern != "/healthz"]
    assert [route.pattern for route in pages if getattr(route.view, "csrf_exempt", False)] == []


def officer_of_every_kind(region):
    for role in (Role.SNT, Role.SAFETY, Role.AREA, Role.AUDITOR, Role.KEEPER):
        place = {Role.SNT: region.section, Role.KEEPER: region.station}.get(role, region.unit)
        also_appoint(region.ti, role, place)
    return region.ti


def is_refused(response):
    return response.status_code in (401, 403, 404, 405) or response.get("Location", "").startswith(
        "/sign-in/"
    )


def faults_of_any_response(route, method, response):
    if response.status_code >= 500:
        yield "fails"
    if "frame-ancestors 'none'" not in response.get("Content-Security-Policy", ""):
        yield "has no content security policy"
    if response.get("X-Content-Type-Options") != "nosniff" or "no-store" not in response["Cache-Control"]:
        yield "may be sniffed or cached"
    if method == "get" and response.written and route.pattern not in WRITES_ON_GET:
        yield f"writes {response.written} on GET"
    if response.get("Content-Type", "").startswith("text/html"):
        if MARKUP.encode() in response.body:
            yield "shows typed text as markup"
        if inline := INLINE.search(response.body):
            yield f"holds {inline[0]}"


def faults_before_a_stranger(route, method, response, must_refuse):
    yield from faults_of_any_response(route, method, response)
    if SECRET.encode() in response.body:
        yield "shows a private record"
    if must_refuse and not is_refused(response) and route.pattern not in REFUSED_OTHERWISE:
        yield "is not refused"
    if response.written and route.pattern not in {*OWN_WRITES, *WRITES_ON_GET}:
        yield f"writes {sorted(response.written)}"


def walk_as_a_stranger(records, client, holds):
    for route in routes():
        if route.access == ANYONE and holds:
            continue
        address, private = records.address(route)
        lacks_role = isinstance(route.access, tuple) and not (holds and holds(*route.access))
        must_refuse = route.access != ANYONE and (private or lacks_role or not holds)
        tries = [(method, records.fields(route)) for method in route.methods]
        if "get" in route.methods and not must_refuse and route.access != ANYONE:
            tries.append(("get", {}))
        for method, data in tries:
            response = try_once(client, route, method, address, data)
            for fault in faults_before_a_stranger(route, method, response, must_refuse):
                yield f"{method} {route.pattern} ({response.status_code}) {fault}"


@pytest.mark.slow
@pytest.mark.parametrize("who", ["outsider", "colleague", "officer"])
def test_no_route_opens_a_units_records_to_a_stranger(records, world, client_of, who):
    if who == "outsider":
        faults = list(walk_as_a_stranger(records, Client(), None))
    else:
        person = world.person() if who == "colleague" else officer_of_every_kind(world.other)
        faults = list(walk_as_a_stranger(records, client_of(person), person.holds))
    if who == "colleague":
        allowed = {f"{route} (200) is not refused" for route in OF_OWN_STATION}
        assert allowed <= set(faults)
        faults = [fault for fault in faults if fault not in allowed]
    if who == "officer":
        kept = "writes ['audit_entry', 'oversight_checklist']"
        faults = [each for each in faults if not (each.split()[1] in OF_ANY_SAFETY_OFFICER and kept in each)]
    assert not faults, "\n".join(faults)


@pytest.mark.slow
def test_those_with_the_right_find_each_record_and_see_typed_text_as_text(records, world, client_of):
    """This also shows that the strangers above were refused records that exist."""
    people = world.ti, world.instructor, world.sm, world.principal, world.admin, world.safety, world.auditor
    clients, faults = {person: client_of(person) for person in people}, []
    for route in routes():
        if (
            "get" not in route.methods
            or route.access == ANYONE
            or (route.is_api and "*" not in route.pattern)
        ):
            continue
        readers = [
            each for each in people if not isinstance(route.access, tuple) or each.holds(*route.access)
        ]
        for reader in readers:
            response = try_once(clients[reader], route, "get", records.address(route)[0], {})
            faults += [f"{route.pattern} {fault}" for fault in faults_of_any_response(route, "get", response)]
            if response.status_code not in (403, 404):
                break
        else:
            if "*" in route.pattern and not route.pattern.startswith(NO_RECORD_TO_FIND):
                faults.append(f"{route.pattern} is found by nobody")
    assert not faults, "\n".join(faults)
