"""The pages that people open most, each for the reader who sees most."""

from collections.abc import Iterator
from dataclasses import dataclass
from functools import partial

from django.urls import reverse

from benchmarks import building, railway
from benchmarks.client import Client, Reply
from benchmarks.figures import Figure, expect
from benchmarks.meter import metering
from benchmarks.stage import Stage
from competency.roster.sweep.services import sweep
from core.dates import show_day
from core.staff.models import Person
from core.staff.roles import Role


@dataclass(frozen=True)
class Page:
    name: str
    reader: Person
    path: str
    must_show: str
    # In baselines, at the usual size and at the largest.
    targets: tuple[int, int] = (15, 25)


def measure(stage: Stage) -> Iterator[Figure]:
    for size in stage.sizes:
        with stage.copy_of(stage.with_past(size)), metering(stage.cluster.pid) as meter:
            sweep()
            stage.cluster.ask("VACUUM ANALYZE", stage.in_use)
            for page in _pages(size):
                client = Client.signed_in(meter.server, page.reader)
                cost, statements = (
                    meter.cost(partial(_open, client, page), 4),
                    _open(client.counting(), page).statements,
                )
                yield cost.figure(
                    f"{page.name}, {size:,} staff", page.targets[size != railway.USUAL], statements
                )


def _open(client: Client, page: Page) -> Reply:
    reply = client.get(page.path)
    expect(page.must_show in reply.text, f"{page.name} does not show {page.must_show}")
    return reply


def _pages(size: int) -> list[Page]:
    staff = railway.staff(size)
    section = railway.STAFF_AT_A_STATION * railway.STATIONS_IN_A_SECTION
    sees = {
        Role.KEEPER: railway.STAFF_AT_A_STATION,
        Role.TI: section,
        Role.SAFETY: section * railway.SECTIONS_IN_A_UNIT,
    }
    member, far = staff[3], staff[-1]
    person = Person.objects.get(employee_id=member.employee_id)
    officers = {role: building.officer(role) for role in Role}

    def lapsed(role: Role) -> list[railway.Member]:
        return [each for each in staff[: sees.get(role)] if each.lapsed]

    def not_cleared(role: Role) -> str:
        return f"<b>{len(lapsed(role))}</b> Not cleared"

    auditor, register = officers[Role.AUDITOR], reverse("certificates:register")
    month = reverse("roster:station", args=[person.place_id]) + "?month=1"
    whole_section = reverse("roster:section", args=[officers[Role.TI].place_ids(Role.TI)[0]]) + "?month=1"
    stopped = reverse("reports:stopped-duties")
    homes = (Role.KEEPER, Role.TI, Role.SAFETY, Role.PRINCIPAL, Role.AUDITOR, Role.ADMIN)
    return [
        Page("Home, station staff", person, "/", show_day(member.last_day)),
        *(Page(f"Home, {role.label}", officers[role], "/", not_cleared(role)) for role in homes),
        Page("Staff list, whole railway", auditor, register, not_cleared(Role.AUDITOR)),
        Page("A person's record", officers[Role.TI], person.get_absolute_url(), f"CC/{member.number}/2"),
        Page("A month's roster", officers[Role.KEEPER], month, staff[railway.STAFF_AT_A_STATION - 1].name),
        Page("A section's month", officers[Role.TI], whole_section, staff[section - 1].name, (25, 25)),
        Page("A station", officers[Role.TI], reverse("portal:station", args=[person.place_id]), member.name),
        Page("Competence matrix, a unit", officers[Role.SAFETY], "/matrix/", "Medical (PME)"),
        Page("Stopped duties, a unit", officers[Role.SAFETY], stopped, lapsed(Role.SAFETY)[-1].employee_id),
        Page("Stopped duties, whole railway", auditor, stopped, "Stopped at"),
        Page("Visits, a section", officers[Role.TI], reverse("oversight:visits"), "Station 4"),
        Page("Inbox of a TI", officers[Role.TI], reverse("notices:inbox"), "Duties stopped"),
        Page("Search everything", auditor, f"{reverse('portal:search')}?q=gita+meena", "Gita Meena"),
        Page("Search by name", auditor, f"{register}?q=gita+meena", "Gita Meena"),
        Page("Search as you type", auditor, f"{reverse('staff:suggest')}?q={far.employee_id}", far.name),
        Page(
            "Forecast, a unit",
            officers[Role.SAFETY],
            reverse("planning:forecast"),
            f'"number">{len(lapsed(Role.SAFETY))}</td>',
        ),
        Page(
            "Forecast, whole railway",
            officers[Role.PRINCIPAL],
            reverse("planning:forecast"),
            f'"number">{len(lapsed(Role.PRINCIPAL))}</td>',
        ),
    ]
