"""Urgent requests, each made again and again by a thread of its own, and timed on the clock."""

import re
import time
from collections.abc import Callable, Iterator
from concurrent.futures import ThreadPoolExecutor
from contextlib import contextmanager
from dataclasses import dataclass, field
from datetime import timedelta
from functools import partial
from html import unescape
from itertools import cycle
from statistics import median
from threading import Event
from urllib.parse import urlencode

from django.urls import reverse
from django.utils import timezone
from django.utils.crypto import get_random_string

from benchmarks import building, railway
from benchmarks.candidate import Candidate, new_sitting
from benchmarks.client import Client
from benchmarks.figures import Figure, expect
from benchmarks.processes import Server
from competency.roster.models import Duty, SignOn
from core.audit import ledger
from core.staff.models import Person
from core.staff.posts import CADRE_OF
from core.staff.roles import Role

# The first unit. The files leave its staff alone.
OWN_STAFF = railway.STAFF_AT_A_STATION * railway.STATIONS_IN_A_SECTION * railway.SECTIONS_IN_A_UNIT
Request = Callable[[], object]


@dataclass
class Probe:
    name: str
    # Getting the next one ready is not timed.
    requests: Iterator[Request]
    most_milliseconds: int | None
    pause: float = 0.1
    seconds: list[float] = field(default_factory=list)

    def run(self, done: Event) -> None:
        while not done.wait(self.pause):
            request, began = next(self.requests), time.perf_counter()
            request()
            self.seconds.append(time.perf_counter() - began)

    def figure(self) -> Figure:
        note = f"median {1000 * median(self.seconds):.0f} ms of {len(self.seconds)}"
        return Figure(
            f"Meanwhile, the slowest {self.name}",
            1000 * max(self.seconds),
            "ms",
            self.most_milliseconds,
            note,
        )


@contextmanager
def timing(probes: list[Probe]) -> Iterator[None]:
    # Each worker pays once for its first request of a kind.
    for probe in probes * 6:
        next(probe.requests)()
    done = Event()
    with ThreadPoolExecutor(len(probes)) as threads:
        running = [threads.submit(probe.run, done) for probe in probes]
        try:
            yield
        finally:
            done.set()
    for each in running:
        each.result()


def probes_of(server: Server) -> list[Probe]:
    covered = [each for each in railway.staff(OWN_STAFF) if each.covered(railway.TODAY + railway.DAY, "N")]
    found = Person.objects.in_bulk([each.employee_id for each in covered], field_name="employee_id")
    people = [found[each.employee_id] for each in covered[railway.STAFF_AT_A_STATION :]]
    return [
        Probe("suspension", _suspensions(server, people[200:]), 3000, pause=1),
        Probe("sign-on", _sign_ons(server, people[1:200]), 3000, pause=0.25),
        Probe("exam save", _saves(server, people[0]), 200),
        Probe("eligibility call", _eligibility_calls(server, covered[0]), None),
        Probe("`/healthz`", cycle([partial(Client(server, {}).get, "/healthz")]), None, pause=0.25),
    ]


def _suspensions(server: Server, people: list[Person]) -> Iterator[Request]:
    officer, password = building.officer(Role.SAFETY), get_random_string(32)
    officer.set_password(password)
    officer.save(update_fields=["password"])
    client = Client.signed_in(server, officer)
    for person in people:
        page = reverse("certificates:suspend", args=[person.pk])
        hidden = re.findall(
            r'<input type="hidden" name="(.*?)" value="(.*?)"', client.review(page, reason="Inquiry").text
        )
        fields = {name: unescape(value) for name, value in hidden}
        yield partial(client.submit, page, **fields | {"step": "sign", "password": password})


def _sign_ons(server: Server, people: list[Person]) -> Iterator[Request]:
    """Signing on a second time takes the lock and asks the gate, as the first does."""
    now = timezone.now()
    hours = {"day": railway.TODAY, "kind": "operating", "starts_at": now, "ends_at": now + timedelta(hours=1)}
    duties = [
        Duty(person=each, station=each.place, post=each.post, cadre=CADRE_OF[each.post], **hours)
        for each in people
    ]
    with ledger.writing():
        ledger.create_all(duties, "duty.assigned", ledger.System.COMMAND_LINE)
    clients = [Client.signed_in(server, person) for person in people]
    for duty, client in cycle(zip(duties, clients, strict=True)):
        yield partial(client.submit, reverse("roster:sign_on", args=[duty.pk]))
        expect(SignOn.objects.filter(duty=duty).exists(), "A sign-on was refused.")


def _saves(server: Server, person: Person) -> Iterator[Request]:
    candidate = Candidate(Client.signed_in(server, person), new_sitting())
    candidate.start()
    return cycle([partial(candidate.save, *answer) for answer in candidate.right.items()])


def _eligibility_calls(server: Server, member: railway.Member) -> Iterator[Request]:
    client = Client.with_token(server, building.officer(Role.AUDITOR))
    starts, ends = (moment.isoformat() for moment in railway.hours(railway.TODAY + railway.DAY, "M"))
    duty = urlencode({"employee_id": member.employee_id, "post": member.post, "starts": starts, "ends": ends})
    return cycle(
        [lambda: expect(client.get(f"/api/v1/eligibility/?{duty}").json()["allowed"], "The gate refused.")]
    )
