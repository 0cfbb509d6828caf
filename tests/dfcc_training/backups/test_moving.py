"""From one installation to another: across databases, and across releases."""

import shutil
import sqlite3
from contextlib import closing

import pytest
from django.core.management import CommandError

from competency.certificates.models import Certificate
from core.audit import heads
from core.staff.models import Person
from tests.competency.roster.steps import covered
from tests.dfcc_training.backups.steps import empty_the_database, every_row, members_of, run, run_on_sqlite
from tests.quizzes.steps import sit_exam

FILL_AND_BACK_UP = """
from django.core.management import call_command
from tests.competency.roster.steps import covered, roster
from tests.world import World

call_command("migrate", verbosity=0)
world = World()
roster(world, covered(world, name="राम लाल"))
call_command("verify_audit")
call_command("backup", {file!r})
"""
LATER_SETTINGS = """
from dfcc_training.settings import *

MIGRATION_MODULES = {"staff": "later_migrations"}
"""
LATER_MIGRATION = """
from django.db import migrations, models


class Migration(migrations.Migration):
    dependencies = [("staff", {last!r})]
    operations = [
        migrations.AddField("person", "nickname", models.TextField(default="")),
        migrations.RunSQL("UPDATE staff_person SET nickname = upper(name)"),
    ]
"""


@pytest.mark.services
def test_a_backup_from_sqlite_restores_into_this_database(file, tmp_path, settings):
    made = run_on_sqlite(tmp_path / "sqlite", "shell", "-c", FILL_AND_BACK_UP.format(file=str(file)))
    assert made.returncode == 0, made.stderr
    assert "The ledger is whole" in run("restore", file)
    assert f"Head: {heads.current()}" in made.stdout
    assert Certificate.objects.get().person.name == "राम लाल"
    assert (tmp_path / "sqlite/secret-key").read_text() == (settings.DATA_DIR / "secret-key").read_text()
    last = Person.objects.order_by("pk").last()
    assert Person.objects.create(employee_id="NEW", place=last.place).pk == last.pk + 1


@pytest.mark.services
def test_a_later_release_restores_into_a_new_folder_and_migrates_the_records(file, world, tmp_path, settings):
    person = covered(world, name="Ram Lal")
    run("backup", file)
    last = max(name for app, name in members_of(file)[0]["migrations"] if app == "staff")
    later = shutil.copytree(
        settings.PACKAGE_DIR.parent / "core/staff/migrations", tmp_path / "later_migrations"
    )
    (later / "9999_later.py").write_text(LATER_MIGRATION.format(last=last))
    (tmp_path / "later_settings.py").write_text(LATER_SETTINGS)
    release = {"DJANGO_SETTINGS_MODULE": "later_settings", "PYTHONPATH": str(tmp_path)}

    done = run_on_sqlite(tmp_path / "new", "restore", file, **release)
    assert done.returncode == 0, done.stderr
    assert f"Head: {heads.current()}" in done.stdout
    with closing(sqlite3.connect(tmp_path / "new/dfcc.sqlite3")) as database:
        found = database.execute("SELECT nickname FROM staff_person WHERE id = ?", [person.pk]).fetchall()
    assert found == [("RAM LAL",)]


@pytest.mark.slow
def test_a_backup_made_before_migrating_restores_into_a_migrated_database(file, world, move_to):
    covered(world)
    # A question and its version refer to each other, so neither table can be loaded first.
    sit_exam(world, world.sm)
    before = every_row()
    run("migrate", "practice", "zero")
    try:
        run("backup", file)
        with pytest.raises(CommandError, match="Run backup, and then migrate"):
            run("verify_audit")
    finally:
        run("migrate")
    assert "practice_round" not in members_of(file)[0]["tables"]
    empty_the_database()
    move_to("new")
    assert "The ledger is whole" in run("restore", file)
    assert every_row() == before


@pytest.mark.services
def test_a_database_that_was_never_set_up_is_named_as_such(tmp_path):
    for words in (["backup", tmp_path / "file"], ["verify_audit"]):
        done = run_on_sqlite(tmp_path / "new", *words)
        assert done.returncode == 1
        assert "has never been set up" in done.stderr
        assert "Traceback" not in done.stderr
    assert not (tmp_path / "file").exists()
