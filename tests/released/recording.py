"""Writes what a release holds and offers. `scripts/record_release.py` runs it with the release's own code."""

import csv
import json
import lzma
import sys
from datetime import datetime, time, timedelta
from pathlib import Path

import django
import time_machine


def duties_to_ask():
    """For everyone, in two cadres: a duty before, across and after each change of cover."""
    from competency.certificates.cover import histories
    from competency.certificates.rules.cover import timeline
    from core.dates import DAY, at, today
    from core.staff.models import Person

    shift, noon = timedelta(hours=8), at(today(), time(12))
    ids = dict(Person.objects.operating().values_list("pk", "employee_id"))
    yield ["NOBODY", "SM", noon.isoformat(), (noon + shift).isoformat()]
    for pk, history in sorted(histories(ids).items()):
        for post, cadre in (("SM", "sm"), ("MTS", "mts")):
            for span in timeline(history, cadre, noon - 1500 * DAY, noon + 1500 * DAY):
                # A register's file keeps whole seconds, so no duty starts or ends within one of a change.
                edge, second = span.starts_at.replace(microsecond=0), timedelta(seconds=1)
                for starts in (edge - shift - second, edge - shift / 2, edge + second):
                    yield [ids[pk], post, starts.isoformat(), (starts + shift).isoformat()]


def write_stations(path):
    from core.staff.models import Place

    with path.open("w", encoding="utf-8", newline="") as file:
        rows = csv.writer(file, lineterminator="\n")
        rows.writerow(["Station Code", "Station Name", "Section", "Unit", "Corridor"])
        for each in Place.objects.stations().order_by("code"):
            unit = each.parent.parent
            rows.writerow([each.code, each.name, each.parent.name, unit.name, unit.parent.name])


def record(folder, commit, clock):
    import answers
    import furnishing
    import surface
    from django.core.management import call_command
    from django.utils import timezone

    from quizzes.bank.filters import QuestionFilters
    from quizzes.bank.models import QuestionVersion

    token = furnishing.furnish(clock)
    call_command("verify_audit")
    write_stations(folder / "stations.csv")
    for ending in ("csv", "xlsx"):
        call_command("export_register", folder / f"register.{ending}")
    for ending in ("csv", "xlsx", "gift"):
        call_command("export_questions", folder / f"questions.{ending}")
    call_command("backup", folder / "backup.zip")
    duties = list(duties_to_ask())
    facts = {
        "commit": commit,
        "made_at": timezone.now().isoformat(),
        "token": token,
        "duties": duties,
        "verdicts": answers.verdicts(duties),
        "questions": answers.questions(QuestionFilters({}).narrow(QuestionVersion.objects.all())),
        "surface": {name: kind() for name, kind in surface.KINDS.items()},
    }
    (folder / "facts.json.xz").write_bytes(lzma.compress(json.dumps(facts, indent=1).encode()))


if __name__ == "__main__":
    folder, commit, moment = sys.argv[1:]
    with time_machine.travel(datetime.fromisoformat(moment)) as clock:
        django.setup()
        record(Path(folder), commit, clock)
