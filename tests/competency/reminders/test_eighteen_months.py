"""A station lives through 18 months of daily jobs. The test keeps its own account of who has cover."""

import re
from collections import Counter
from datetime import date, datetime, time, timedelta

import pytest

from competency.certificates.services import suspending
from competency.reminders.tasks import remind
from competency.roster.duties.services import assign_all
from competency.roster.duties.wanted import Wanted
from competency.roster.models import Duty
from competency.roster.tasks import sweep
from core.dates import INDIA
from core.notices.models import Notice
from core.notices.tasks import send_mail
from core.staff.roles import Role
from core.staff.services.people import change_person
from tests.competency.extensions.steps import endorsed, open_case, take
from tests.competency.steps import certify, issue, suspend
from tests.mail import switch_on
from tests.world import SERVER, signer

DAYS = 548
FIRST_DAY = date(2027, 1, 1)
# Days are counted from the first. One stop hides a lapse, and one two whole stages of reminder.
DOWNTIME = {*range(99, 104), 200, *range(365, 396), *range(470, 473)}
LAST_DAYS = {"renewed": 150, "extended": 240, "lapsed": 100, "suspended": 400, "retired": 300, "late": 520}
RETIRES = 280


def on(day):
    return FIRST_DAY + timedelta(days=day)


class Railway:
    def __init__(self, world):
        self.world, self.last_days, self.suspensions = world, dict(LAST_DAYS), {}
        self.staff = {
            name: world.person(
                name=name, email=f"{name}@example.org", left_on=on(RETIRES) if name == "retired" else None
            )
            for name in LAST_DAYS
        }
        self.certificates = {
            name: certify(world, self.staff[name], last_day=on(day)) for name, day in LAST_DAYS.items()
        }
        for role in (Role.TI, Role.SNT, Role.SAFETY):
            change_person(actor=SERVER, person=getattr(world, role), email=f"{role}@example.org")

    def happen(self, day):
        match day:
            case 130:
                self.renew("renewed", day)
            case 160:
                self.renew("lapsed", day)
            case 50 | 202:
                self.suspensions["suspended"] = suspend(self.world.ti, self.staff["suspended"])
            case 60 | 230:
                lifted = self.suspensions.pop("suspended")
                suspending.reinstate(signer=signer(self.world.ti), suspension=lifted, reason="Cleared")
            case 205:
                self.case = open_case(self.world, certificate=self.certificates["extended"])
            case 210:
                self.case = endorsed(self.world, self.case)
            case 215:
                take(self.world.safety, "grant", self.case, last_day=on(450))
                self.last_days["extended"] = 450

    def renew(self, name, day):
        issue(self.world, self.staff[name], last_day=on(day + 1000))
        self.last_days[name] = day + 1000

    def roster_a_fortnight(self, day):
        wanted = [
            Wanted(person, self.world.station, on(each), "MEN"[(turn + day // 14) % 3])
            for turn, person in enumerate(self.staff.values())
            for each in range(day + 2, day + 15)
        ]
        assign_all(actor=self.world.keeper, wanted=wanted)

    def covers(self, name, ends_at):
        last_day = RETIRES if name == "retired" else self.last_days[name]
        return name not in self.suspensions and ends_at <= datetime.combine(on(last_day + 1), time(), INDIA)


@pytest.mark.slow
def test_no_uncovered_duty_stays_active_and_no_reminder_goes_twice(world, time_machine, settings, mailoutbox):
    def wake(day):
        now = datetime.combine(on(day), time(7, 30), INDIA)
        time_machine.move_to(now.timestamp(), tick=False)
        return now

    switch_on(settings)
    wake(0)
    railway, states = Railway(world), Counter()
    for day in range(DAYS):
        now = wake(day)
        railway.happen(day)
        if day % 14 == 0:
            railway.roster_a_fortnight(day)
        if day not in DOWNTIME:
            for job in (sweep, remind, send_mail) * (2 if day % 30 == 0 else 1):
                job()
        ahead = Duty.objects.filter(ends_at__gt=now).values_list("person__name", "ends_at", "state")
        for name, ends_at, state in ahead:
            assert (state == "active") == railway.covers(name, ends_at), (day, name, state)
            states[state] += 1
    assert states["active"] > 10_000
    assert states["blocked"] > 50

    own = {
        "renewed": [0, 60, 120],
        "extended": [60, 150, 210, 270, 360, 420, 443],
        "lapsed": [0, 10, 70, 93],
        "suspended": [220, 310, 396],
        "late": [340, 430, 490, 513],
    }
    assert days_told("own_ending") == {(name, name): days for name, days in own.items()}
    assert days_told("staff_ending") == {(world.ti.name, name): days for name, days in own.items()}
    neglected = {"renewed": 120, "extended": 420, "lapsed": 70, "suspended": 396, "late": 490}
    assert days_told("nothing_arranged") == {(world.safety.name, name): [n] for name, n in neglected.items()}
    waits = {world.ti: 208, world.snt: 208, world.safety: 213}
    assert days_told("case_waiting") == {(each.name, "extended"): [day] for each, day in waits.items()}

    # Nobody chose a language, so a mail links each of its notices once in English and once in Hindi.
    links = Counter(
        (mail.to[0], int(pk)) for mail in mailoutbox for pk in re.findall(r"/notices/(\d+)/", mail.body)
    )
    reminders = Notice.objects.filter(code__startswith="reminder.").values_list("recipient__email", "pk")
    assert set(links.values()) == {2}
    assert set(reminders) <= set(links)
    digests = Counter((mail.to[0], mail.subject[:26]) for mail in mailoutbox if "notices of" in mail.subject)
    assert set(digests.values()) == {1}


def days_told(kind):
    told = {}
    for notice in Notice.objects.filter(code=f"reminder.{kind}").order_by("pk"):
        reader_and_holder = (notice.recipient.name, notice.data["person"].split()[0])
        told.setdefault(reader_and_holder, []).append(
            (notice.created_at.astimezone(INDIA).date() - FIRST_DAY).days
        )
    return told
