"""Only the person and the officers over them see a grade."""

import re
from itertools import product

import pytest

from competency.oversight.grading import services
from core.audit.models import Entry
from core.notices.models import Notice
from core.staff.roles import Role
from tests.competency.oversight.grading.steps import POOR, SLEEPY, graded, sent_back
from tests.security.records import Records
from tests.security.routes import routes, try_once
from tests.world import also_appoint, signer

WORD = "Unspeakable"
TELLTALE = re.compile(
    rf'{WORD}|"safety_category":\s*"[A-D]"|<dt>(safety_category|alertness|salt)<|"(alertness|salt)":\s*["\d]'
    r'|class="letter|\b[Gg]rade [A-D]\b'.encode()
)


def history(world, person):
    sent_back(world, person, reason=WORD)
    mistaken = graded(world, person, SLEEPY, days_ago=2, remark=WORD)
    services.void(signer=signer(world.safety), grading=mistaken, reason=WORD)
    return graded(world, person, POOR, days_ago=1, remark=WORD)


def test_who_reads_a_persons_gradings(world, client_of, api_of):
    grading, page = history(world, world.sm), f"/registers/gradings/people/{world.sm.pk}/"
    for reader in (world.sm, world.ti, world.safety, world.area):
        assert TELLTALE.search(client_of(reader).get(page).content)
        assert TELLTALE.search(api_of(reader).get(f"/api/v1/gradings/{grading.pk}/").content)
    outside = (world.other.ti, world.other.safety, world.other.area, world.mts, world.instructor)
    for reader in (world.keeper, world.principal, world.snt, world.admin, world.auditor, *outside):
        assert client_of(reader).get(page).status_code == 404
        assert api_of(reader).get("/api/v1/gradings/").json()["results"] == []


def test_the_audit_trail_shows_the_acts_and_nothing_of_the_marks(world, client_of, api_of):
    history(world, world.sm)
    api = api_of(world.auditor)
    for address in ("/ledger/entries/?q=grading", "/ledger/entries/?kind=staff.signature"):
        page = client_of(world.auditor).get(address)
        assert page.context["rows"]
        assert not TELLTALE.search(page.content)
    for entry in Entry.objects.filter(action__regex="^(grading|signature)"):
        assert not TELLTALE.search(api.get(f"/api/v1/ledger/entries/{entry.number}/").content)
    assert api.get(f"/api/v1/ledger/entries/?q={WORD}").json()["results"] == []


def test_hashes_are_salted_and_notices_say_nothing(world):
    grading = history(world, world.sm)
    assert len(grading.salt) == 64
    assert '"salt"' in grading.signature.content
    for notice in Notice.objects.filter(code__startswith="grading."):
        assert notice.data.keys() <= {"day", "person", "grader"}


@pytest.mark.slow
def test_no_route_shows_a_grade_to_anyone_else(world, client_of, time_machine):
    """One reader holds every other role over the person, and the graders' roles in another unit."""
    time_machine.move_to("2027-03-09 06:05+05:30")
    records, reader = Records(world), world.other.ti
    services.send_back(signer=signer(world.safety), grading=records.arguments["/gradings/"], reason=WORD)
    history(world, world.sm)
    for role, place in {
        Role.KEEPER: world.station,
        Role.SNT: world.section,
        Role.AUDITOR: None,
        Role.PRINCIPAL: world.institute,
        Role.SAFETY: world.other.unit,
    }.items():
        also_appoint(reader, role, place)
    # An administrator can hold no signing role.
    clients, shown = (client_of(reader), client_of(world.admin)), []
    for route in routes():
        # These describe the fields and the settings, and name nobody.
        if "get" in route.methods and not route.pattern.endswith(("/schema/", "/docs/", "/settings/")):
            for client, query in product(clients, ({}, records.fields(route))):
                response = try_once(client, route, "get", records.address(route)[0], query)
                if found := TELLTALE.search(response.body):
                    shown.append((route.pattern, found[0]))
    assert shown == []
