import stat
from concurrent.futures import ThreadPoolExecutor
from datetime import UTC, datetime

from django.contrib.sessions.models import Session
from django.db import connection
from django.db.models import JSONField, Value

from competency.certificates.models import Certificate
from core import uploads
from core.audit import heads
from core.audit.models import Entry, Verification
from core.imports.models import ImportJob
from core.staff.models import Person
from dfcc_training.backups import rows
from tests.competency.roster.steps import covered, roster
from tests.competency.steps import SCAN, in_days, suspend
from tests.dfcc_training.backups.steps import (
    NOT_KEPT,
    empty_the_database,
    every_row,
    kept_models,
    members_of,
    run,
)
from tests.world import PASSWORD


def gate_answers(api, people):
    asked = {"post": "SM", "starts": f"{in_days(9)}T06:00+05:30", "ends": f"{in_days(9)}T14:00+05:30"}
    duties = [asked | {"employee_id": person.employee_id} for person in people]
    answer = api.post("/api/v1/eligibility/", {"duties": duties})
    assert answer.status_code == 200, answer.json()
    return answer.json()["results"]


def test_a_backup_taken_under_writes_restores_one_moment(file, world, api_of, move_to, monkeypatch):
    people = [covered(world), covered(world, days=3), covered(world), world.sm]
    roster(world, people[0])
    suspend(world.ti, people[2])
    api = api_of(world.auditor, read_only=True)
    answers = gate_answers(api, people)
    assert [answer["allowed"] for answer in answers] == [True, False, False, False]
    run("verify_audit")
    head, before, lines = heads.current(), every_row(), rows.lines

    def write():
        try:
            covered(world)
            heads.record(heads.current())
        finally:
            connection.close()

    def lines_after_a_write(model):
        # A backup that held up the writer would never get past this.
        if model._meta.app_label in ("certificates", "audit"):
            writer.submit(write).result(60)
        return lines(model)

    monkeypatch.setattr(rows, "lines", lines_after_a_write)
    with ThreadPoolExecutor(1) as writer:
        run("backup", file)
    assert Certificate.objects.count() > 3
    empty_the_database()
    folder = move_to("new")

    assert "The ledger is whole" in run("restore", file)
    assert every_row() == before
    assert list(heads.recorded()) == [head]
    assert (folder / "secret-key").read_text() == "the key of old"
    assert {stat.S_IMODE(path.stat().st_mode) for path in (file, folder / "secret-key")} == {0o600}
    assert gate_answers(api, people) == answers
    assert uploads.read(Certificate.objects.first().scan) == SCAN
    assert Person.objects.get(pk=world.sm.pk).check_password(PASSWORD)
    roster(world, covered(world))
    assert Entry.objects.count() > head.number
    run("verify_audit")


def test_awkward_values_come_back_exactly_and_sign_ins_do_not(file, world, client_of, move_to):
    client_of(world.sm)
    usual = {"dry_run": True, "skip_bad_rows": False, "asked_by": world.sm}
    usual["asked_at"] = datetime(2026, 3, 31, 18, 30, 0, 999_999, UTC)
    shown = {"नाम": ['"\\\n\u2028%s', 0.1, 2**62, True, None, {}], "1": "1"}
    ImportJob.objects.create(shown=shown, failure="राम\r\n\t\u2028", refused_sheet=bytes(range(256)), **usual)
    ImportJob.objects.create(shown="12", report=Value(None, JSONField()), refused_sheet=b"", **usual)
    removed = ImportJob.objects.create(**usual).pk
    ImportJob.objects.filter(pk=removed).delete()
    before = every_row()
    run("backup", file)
    empty_the_database()
    move_to("new")

    run("restore", file)
    assert every_row() == before
    assert ImportJob.objects.get(report__isnull=True).shown == shown
    assert ImportJob.objects.create(**usual).pk == removed + 1
    assert not Session.objects.exists()
    assert Verification.objects.get().fault_count == 0


def test_every_table_and_column_is_in_the_backup(file):
    run("backup", file)
    held = members_of(file)[0]["tables"]
    assert set(held) == set(connection.introspection.table_names()) - NOT_KEPT - {"django_migrations"}
    for model in kept_models():
        fields = model._meta.local_concrete_fields
        assert set(held[model._meta.db_table]["columns"]) == {field.column for field in fields}
        assert {field.related_model._meta.db_table for field in fields if field.is_relation} <= set(held)


def test_half_an_upload_is_left_out_with_a_warning(file, settings):
    whole, half = uploads.store(SCAN, uploads.SCANS), uploads.name_for(SCAN + b" and more", uploads.SCANS)
    (settings.MEDIA_ROOT / half).write_bytes(SCAN)
    assert f"{half} is left out" in run("backup", file)
    assert [name for name in members_of(file)[1] if name.startswith("uploads/")] == [f"uploads/{whole}"]
