"""Upgrades an installation by the command that it is given, uses it, and writes down what it met.

It is a process of its own, since the data folder and the database are fixed when Django starts.
"""

import gc
import json
import sys
from datetime import timedelta
from pathlib import Path

import django
import time_machine

from tests.released.releases import Release


def pages_of_records():
    """Each kind of record that has a page, read by everyone who might."""
    from django.apps import apps
    from django.test import Client

    from core.staff.models import Person

    kinds = [model for model in apps.get_models() if hasattr(model, "get_absolute_url")]
    records = {
        record for model in kinds for record in (model.objects.first(), model.objects.last()) if record
    }
    closed = {record.get_absolute_url() for record in records}
    for name in ("auditor", "admin", "principal", "instructor", "ti"):
        browser = Client(SERVER_NAME="localhost")
        browser.force_login(Person.objects.get(username=name))
        closed = {page for page in closed if browser.get(page, follow=True).status_code != 200}
    return sorted(closed)


def use(release, clock):
    from django.core.management import call_command
    from django.test import Client
    from django.utils import timezone

    from competency.certificates.services.suspending import suspend
    from core.notices.models import Notice
    from core.staff.models import Person, Signature
    from core.staff.signing import Signer
    from tests.released import answers

    call_command("verify_audit")
    found = {"verdicts": answers.verdicts(release.facts["duties"])}
    found["notices"] = [str(notice) for notice in Notice.objects.all()]
    found["declarations"] = {each.meaning: each.get_meaning_display() for each in Signature.objects.all()}
    found["closed_pages"] = pages_of_records()
    found["password_works"] = Person.objects.get(username="sm").check_password("demo")

    program = Client(SERVER_NAME="localhost", headers={"Authorization": f"Bearer {release.facts['token']}"})
    now = timezone.now()
    duty = {"employee_id": "D00025", "post": "MTS", "starts": now + timedelta(hours=1)}
    duty["ends"] = now + timedelta(hours=9)
    found["before_suspension"] = program.get("/api/v1/eligibility/", duty).json()
    safety, person = Person.objects.get(username="safety"), Person.objects.get(employee_id="D00025")
    clock.shift(timedelta(minutes=1))
    suspend(signer=Signer(safety), person=person, reason="After the upgrade.")
    found["after_suspension"] = program.get("/api/v1/eligibility/", duty).json()

    clock.shift(timedelta(days=5 * 365))
    for command in ("load_rulebook", "sweep", "verify_audit"):
        call_command(command)
    return found


def main(folder, report, *command):
    from django.core.management import call_command

    from tests.released.rows import rows_of

    release = Release(Path(folder))
    with time_machine.travel(release.made_at + timedelta(hours=1)) as clock:
        django.setup()
        from django.db import connection

        call_command(*command, verbosity=0)
        connection.ensure_connection()
        rows = rows_of(connection.connection)
        Path(report).write_text(json.dumps({"rows": rows} | use(release, clock)))


if __name__ == "__main__":
    # As the command line does.
    gc.set_threshold(50_000, 20, 100)
    main(*sys.argv[1:])
