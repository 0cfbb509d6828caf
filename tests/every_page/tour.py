"""Every kind of page and file, as its reader gets it in each language.

Each route is opened by someone who may, and its form is sent back empty and filled. Pages that take some
steps to reach have a scene of their own below.
"""

import sqlite3
import traceback
from copy import deepcopy
from dataclasses import dataclass, field
from datetime import timedelta
from unittest.mock import patch

import pyotp
import time_machine
from django.conf import settings
from django.db import OperationalError, transaction
from django.test import Client
from django.utils import translation

from competency.certificates.models import Certificate
from competency.roster.models import SignOn
from competency.roster.sign_on.services import sign_on
from competency.roster.station_setup.services import set_posts
from core.dates import today
from core.imports.jobs import running
from core.imports.models import ImportJob
from core.notices.delivery.mail import message_of
from core.notices.delivery.transport import Letter
from core.notices.models import Notice
from core.staff import sign_ins
from core.staff.models import Policy
from core.staff.services import accounts
from quizzes.attempts.blueprints.shipped import COMPETENCY_EXAM
from quizzes.attempts.models import Quiz
from quizzes.bank import shipped
from quizzes.bank.models import QuestionVersion
from quizzes.bank.services import approve
from quizzes.practice.services import open_round
from tests import samples
from tests.competency.certificates.importing.files import row, sheet
from tests.competency.extensions.steps import case_at
from tests.competency.medicals.steps import change_due_date, recorded
from tests.competency.refreshers.steps import add_course, nominate, sat_course
from tests.competency.roster.steps import covered, roster
from tests.competency.steps import in_days, suspend
from tests.core.imports.steps import attached
from tests.core.imports.test_stations import BAD
from tests.quizzes.practice.steps import play
from tests.quizzes.printed_papers.steps import print_for, typed_rightly
from tests.quizzes.rulebook.steps import draft, published
from tests.quizzes.steps import start_exam
from tests.security.routes import routes
from tests.world import PASSWORD, SERVER

READERS = ("ti", "instructor", "sm", "principal", "admin", "safety", "auditor", "keeper", "snt", "area")


@dataclass(frozen=True)
class Sight:
    view: object
    address: str
    sent: str
    language: str
    status: int
    content_type: str
    body: bytes = field(repr=False)
    templates: frozenset[str] = field(repr=False)

    def __str__(self):
        return " ".join(filter(None, (self.address, self.sent, f"[{self.language}]")))

    @property
    def is_page(self):
        return self.body.lstrip().lower().startswith(b"<!doctype html")


class Tour:
    def __init__(self, world):
        self.world, self._seen, self._clients = world, {}, {}
        self.hindi_mail, self.typed = [], []
        # The routes that take only a POST.
        self.buttons = set()
        self.faults = []

    def play(self, scene):
        """A scene that breaks is noted and undone, so one run shows them all."""
        clients = dict(self._clients)
        try:
            with transaction.atomic():
                scene(self, self.world)
        except Exception:
            self.faults.append(traceback.format_exc())
            self._clients = clients

    def client(self, person):
        if person not in self._clients:
            self._clients[person] = Client(raise_request_exception=False)
            if person:
                self._clients[person].force_login(person)
        return self._clients[person]

    def look(self, person, address, data=None, *, client=None):
        """Keeps what is shown, and undoes what it changed. `data` is posted."""
        client = client or self.client(person)
        for language, _name in settings.LANGUAGES:
            cookies, send = deepcopy(client.cookies), client.get if data is None else client.post
            with transaction.atomic(), translation.override("en"):
                response = send(address, data, headers={"Accept-Language": language})
                body = response.getvalue()
                transaction.set_rollback(True)
            client.cookies = cookies
            if not body:
                return None
            sight = Sight(
                view=getattr(response.wsgi_request.resolver_match, "func", None),
                address=address,
                sent="" if data is None else "filled" if data else "empty",
                language=language,
                status=response.status_code,
                content_type=response["Content-Type"],
                body=body,
                templates=frozenset(template.name for template in response.templates),
            )
            # One refusal of each wording is enough.
            key = sight if sight.status == 200 else (language, _main(body))
            if self._seen.setdefault(key, sight) is not sight and sight.status in (403, 404):
                break
        return sight

    @property
    def sights(self):
        return list(self._seen.values())

    @property
    def pages(self):
        return [sight for sight in self.sights if sight.is_page]

    def look_and_send(self, person, address, filled=None):
        sight = self.look(person, address)
        if sight and sight.status == 200 and b'method="post"' in _main(sight.body):
            self.look(person, address, {})
            if filled:
                self.look(person, address, filled)
        return sight

    def upload(self, person, address, text, name="file.csv"):
        return self.client(person).post(address, {"file": attached(text, name)}).url


def _main(body):
    return body.partition(b"<main")[2].partition(b"</main>")[0]


def before_anyone_exists(tour):
    tour.look_and_send(None, f"/first-administrator/{accounts.first_administrator_key()}/")


def each_route(tour, records):
    readers = [getattr(tour.world, name) for name in READERS]
    for route in routes():
        if route.is_api:
            continue
        for reader in readers:
            if isinstance(route.access, tuple) and not reader.holds(*route.access):
                continue
            sight = tour.look_and_send(reader, records.address(route)[0], records.fields(route))
            if sight and sight.status == 405:
                tour.buttons.add(route.pattern)
            if sight and sight.status in (200, 405):
                break


def certificates(tour, world):
    person = covered(world, days=20)
    certificate = Certificate.objects.get(person=person)
    tour.look(None, f"/check/{certificate.token}/")
    tour.look_and_send(world.ti, f"/extensions/new/{certificate.pk}/")
    tour.look_and_send(world.principal, f"/certificates/issue/results/?person={person.pk}")
    for stage in ("countersigning", "granted"):
        case = case_at(world, stage, world.person())
        tour.look_and_send(world.safety, case.get_absolute_url())
    tour.look(world.ti, case.certificate.get_absolute_url())
    course = add_course(world, starts=0, days=1)
    nominate(world, course, person)
    tour.look_and_send(world.principal, f"/refreshers/{course.pk}/results/")
    failed = sat_course(world, world.person(), "failed")
    tour.look_and_send(world.principal, f"/refreshers/bookings/{failed.pk}/correct/")
    for page in ("findings", "pdf"):
        asked = f"day={today()}&time=06:05&station={world.station.pk}"
        tour.look(world.auditor, f"/inquiry/{page}/?{asked}")


def medicals(tour, world):
    person = roster(world, covered(world), days=2).person
    roster(world, person, days=3, code="PME")
    change_due_date(world, person, 20)
    tour.look(world.ti, "/certificates/?status=medical_due")
    tour.look_and_send(world.ti, f"/medicals/people/{person.pk}/sign-due-date/")
    unfit = recorded(world, person, due_in=None)
    tour.look_and_send(world.ti, f"/medicals/{unfit.pk}/void/")
    for page in ("", "medicals/", "medicals/memo/"):
        tour.look(world.ti, f"/people/{person.pk}/{page}")


def duties(tour, world):
    station, person = f"/roster/stations/{world.station.pk}", covered(world, days=4)
    blocked = roster(world, covered(world), days=2)
    suspend(world.ti, blocked.person)
    tour.look(world.keeper, blocked.get_absolute_url())
    tour.look_and_send(world.keeper, f"{station}/cells/{person.pk}/?day={in_days(6)}", {"code": "M"})
    set_posts(actor=world.keeper, station=world.station, code="M", posts={"sm": 1})
    tour.look(world.keeper, f"/roster/relief/?station={world.station.pk}&day={in_days(7)}&code=M&cadre=sm")
    tour.look(world.ti, f"/stations/{world.station.pk}/")
    tour.look(world.ti, "/search/?q=1")
    under_way = f"/roster/duties/{SignOn.objects.on_duty().get().duty_id}"
    tour.look_and_send(world.keeper, f"{under_way}/forgotten-handover/")
    early = roster(world, covered(world), days=0)
    sign_on(actor=early.person, duty=early)
    tour.look(early.person, f"/roster/duties/{early.pk}/hand-over/", {})
    with time_machine.travel(early.ends_at + timedelta(hours=3)):
        tour.look(world.keeper, f"/roster/duties/{early.pk}/hand-over/", {})
    rotation = {"pattern": "M E", "first_day": in_days(3), "last_day": in_days(6), "people": person.pk}
    tour.look(world.keeper, f"{station}/rotation/", rotation)


def files(tour, world):
    grid = f"ID,Station,{in_days(1)},{in_days(900)}\n{world.sm.employee_id},{world.station.code},M,N\n"
    checked = tour.upload(world.ti, "/roster/check/", grid)
    tour.look(world.ti, checked)
    tour.look_and_send(world.ti, f"{checked}columns/")
    stations = tour.upload(world.admin, "/imports/stations/", BAD)
    for page in ("", "columns/", "?download=problems"):
        tour.look(world.admin, stations + page)
    register = tour.upload(world.principal, "/imports/register/", sheet(row()).decode())
    tour.look(world.principal, register)
    tour.look(world.principal, f"{register}load/", {})
    questions = tour.upload(world.instructor, "/imports/questions/", "1 + 1 {=2 ~3}", "file.gift")
    tour.look(world.instructor, questions)
    running.run_due()
    tour.look(world.admin, ImportJob.objects.get().get_absolute_url())


def quizzes(tour, world):
    tour.look(world.sm, "/quizzes/")
    shipped.load(SERVER)
    approve(actor=world.principal, versions=QuestionVersion.objects.live_on(today()))
    exam = Quiz.objects.get(key=COMPETENCY_EXAM)
    play(world.sm, right=False)
    tour.look(world.sm, open_round(actor=world.sm).turns.first().get_absolute_url())
    tour.look(world.sm, "/practice/")
    paper = print_for(world, exam, world.person())
    entered = typed_rightly(paper) | {"sat_on": today()}
    tour.look_and_send(world.ti, f"/quizzes/printed/{paper.pk}/enter/", entered)
    attempt = start_exam(world, world.sm, exam)
    for page in (attempt.get_absolute_url(), f"{attempt.get_absolute_url()}finish/", "/practice/"):
        tour.look(world.sm, page)
    tour.look(world.ti, attempt.sitting.get_absolute_url())
    tour.look_and_send(world.ti, f"/quizzes/attempts/{attempt.pk}/add-time/")
    with time_machine.travel(attempt.deadline + timedelta(minutes=2)):
        tour.look(world.sm, f"{attempt.get_absolute_url()}finish/")
    slip = published(world, draft(world, number=51))
    tour.look(world.sm, slip.get_absolute_url())
    tour.look_and_send(world.instructor, f"{slip.get_absolute_url()}redate/")
    tour.look(world.ti, f"{slip.get_absolute_url()}register/")


def signing_in(tour, world):
    tour.look_and_send(None, "/sign-in/", {"username": "0", "password": "0"})
    tour.look(None, "/password/code/", {"username": "0", "code": "0", "password": "1", "again": "2"})
    tour.look(world.ti, "/tokens/add/", {"name": "1", "days": 1, "password": PASSWORD})
    tour.look_and_send(world.admin, f"/manage/people/{world.safety.pk}/reset/")
    client = Client()
    with patch.object(sign_ins, "mark_verified"):
        client.force_login(world.area)
    app = pyotp.parse_uri(client.get("/sign-in/code/").context["link"])
    proof = {"code": app.now(), "present": PASSWORD}
    for data in (None, proof):
        tour.look(None, "/sign-in/code/", data, client=client)
    client.post("/sign-in/code/", proof)
    client.logout()
    with patch.object(sign_ins, "mark_verified"):
        client.force_login(world.area)
    tour.look(None, "/sign-in/code/", client=client)


def homes(tour, world):
    for name in READERS:
        tour.look(getattr(world, name), "/")
    tour.look(world.ti, "/needs/")
    for page in ("/notices/", "/ledger/entries/"):
        tour.look(world.auditor, page)


def errors(tour, world):
    tour.look(None, "/nowhere/")
    tour.look(None, "/sign-in/", {}, client=Client(enforce_csrf_checks=True))
    tour.look(None, "/", client=Client(headers={"Host": "elsewhere.invalid"}))
    busy = OperationalError()
    busy.__cause__ = sqlite3.OperationalError()
    busy.__cause__.sqlite_errorcode = sqlite3.SQLITE_BUSY
    for fault in (RuntimeError(), busy):
        with patch.object(Policy, "current", side_effect=fault):
            tour.look(world.admin, "/manage/settings/")


def mail(tour, world):
    """Every notice that the tour has raised, in one letter."""
    world.sm.language = "hi"
    notices = list({notice.code: notice for notice in Notice.objects.all()}.values())
    for letter in (Letter(world.sm, notices), Letter(world.sm, notices, is_digest=True)):
        message = message_of(letter)
        tour.hindi_mail += [message.subject, *message.body.splitlines()]


SCENES = (
    certificates,
    medicals,
    duties,
    files,
    quizzes,
    *samples.each("scene"),
    signing_in,
    homes,
    errors,
    mail,
)
