"""The monthly statement of the whole railway, with the change from last month, timed on the clock."""

import time
from collections.abc import Iterator
from statistics import median

from django.urls import reverse

from benchmarks import building, processes, railway
from benchmarks.client import Client
from benchmarks.figures import Figure, expect
from benchmarks.meter import metering
from benchmarks.stage import Stage
from core.dates import months_on
from core.staff.roles import Role
from dfcc_training.portal.monthly_statement.months import code_of, this_month
from dfcc_training.portal.monthly_statement.queries import MonthlyStatement

_ROUNDS = 5


def measure(stage: Stage) -> Iterator[Figure]:
    with stage.copy_of(stage.with_past(railway.USUAL)), metering(stage.cluster.pid) as meter:
        stage.cluster.ask("VACUUM ANALYZE", stage.in_use)
        auditor, staff = building.officer(Role.AUDITOR), railway.staff(railway.USUAL)
        totals = MonthlyStatement(auditor, this_month()).live.totals
        expect(totals["on_roll"] == len(staff), "The statement's roll is not the railway's.")
        expect(
            totals["expired"] == sum(each.lapsed for each in staff), "The statement miscounts the overdue."
        )
        client = Client.signed_in(meter.server, auditor)
        for name, month in (("this month", this_month()), ("last month", months_on(this_month(), -1))):
            path, seconds = f"{reverse('monthly_statement:show')}?month={code_of(month)}", []
            cpu = processes.cpu_of(*meter.pids)
            for _round in range(_ROUNDS):
                began = time.perf_counter()
                reply = client.get(path)
                seconds.append(time.perf_counter() - began)
                expect("By station and cadre" in reply.text, "The statement shows no stations.")
            cpu = (processes.cpu_of(*meter.pids) - cpu) / _ROUNDS
            note = f"{cpu:.2f} s of CPU, slowest {max(seconds):.2f} s"
            yield Figure(f"Monthly statement, {name}, {len(staff):,} staff", median(seconds), "s", 2, note)
