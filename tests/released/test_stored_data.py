"""A release's database and backup open whole, on whichever kind of database the tests are using."""

import json
import lzma
import os
import sqlite3
import subprocess
import sys
import tarfile
from contextlib import closing, contextmanager

import psycopg
import pytest
from django.conf import settings
from django.db import connection

from competency.certificates.rules.cover import Reason
from quizzes.attempts.blueprints import shipped as quizzes
from quizzes.rulebook import shipped as books
from tests.released.releases import of_each_release
from tests.released.rows import as_released, lost, rows_of
from tests.services.processes import database_url

pytestmark = [pytest.mark.slow, pytest.mark.services]
# Django makes these, and the product has no use for them.
_ALWAYS_EMPTY = {"auth_group", "auth_group_permissions"}


@contextmanager
def empty_database(suffix):
    """Gives a DATABASE_URL. SQLite needs none."""
    if connection.vendor == "sqlite":
        yield ""
        return
    name = f"{connection.settings_dict['NAME']}_{suffix}"
    with psycopg.connect(database_url(), autocommit=True) as server:
        server.execute(f"CREATE DATABASE {name}")
        try:
            yield f"{database_url()}_{suffix}"
        finally:
            server.execute(f"DROP DATABASE {name} WITH (FORCE)")


class Installation:
    """As the release left it."""

    def __init__(self, release, data, url):
        self.data, self.url = data, url
        with tarfile.open(release.folder / "data-folder.tar.xz") as packed:
            packed.extractall(data, filter="data")
        self.files = files_in(data)
        if url:
            (data / "dfcc.sqlite3").unlink()
            (data / "dfcc.sqlite3.heads.txt").rename(data / f"{url.rpartition('/')[2]}.heads.txt")
            with psycopg.connect(url) as database:
                database.execute(lzma.decompress((release.folder / "postgresql.sql.xz").read_bytes()))
        with closing(psycopg.connect(url) if url else sqlite3.connect(data / "dfcc.sqlite3")) as database:
            self.rows = rows_of(database)


def files_in(data):
    return {path.name: path.read_bytes() for path in (data / "secret-key", *data.glob("uploads/*.*"))}


@pytest.fixture
def old(db, release, tmp_path):
    with empty_database("old") as url:
        yield Installation(release, tmp_path / "old", url)


def report_of(program, release, data, url, *command):
    report = data.parent / "report.json"
    own = {
        "DJANGO_SETTINGS_MODULE": "dfcc_training.settings",
        "DFCC_DATA_DIR": str(data),
        "DATABASE_URL": url,
    }
    opened = subprocess.run(
        [sys.executable, "-m", f"tests.released.{program}", release.folder, report, *command],
        cwd=settings.PACKAGE_DIR.parent,
        env=os.environ | own,
        capture_output=True,
        text=True,
    )
    assert opened.returncode == 0, opened.stdout + opened.stderr
    return json.loads(report.read_text())


def check_opens_whole(release, old, data, url, *command):
    # It fails unless verify_audit passes: at once, and again after new work and five years.
    found = report_of("opening", release, data, url, *command)
    assert lost(old.rows, as_released(found["rows"])) == {}
    assert old.files.items() <= files_in(data).items()
    assert release.wrong(found["verdicts"]) == []
    assert len(list(filter(None, found["notices"]))) >= len(old.rows["notices_notice"])
    if release.folder.name == "v1":
        assert found["declarations"]["suspend"] == "I suspend this person from train operational duty."
        assert found["declarations"]["reinstate"] == "I lift this person's suspension."
    assert found["closed_pages"] == []
    assert found["password_works"]
    assert (found["before_suspension"]["allowed"], found["after_suspension"]["reason"]) == (True, "suspended")


@of_each_release
def test_its_database_opens_whole_after_migrate(release, old):
    check_opens_whole(release, old, old.data, old.url, "migrate")


@of_each_release
def test_its_backup_is_restored_whole(release, old, tmp_path):
    with empty_database("new") as url:
        check_opens_whole(release, old, tmp_path / "new", url, "restore", release.folder / "backup.zip")


@of_each_release
def test_its_approved_questions_stay_in_exams_and_its_digests_are_reworded(release, old):
    found = report_of("upgrading_questions", release, old.data, old.url)
    before, after = found["before"], found["after"]
    # Its old answer was an order that the rule does not give.
    assert list(found["left"]) == ["SR 156(1)(i) securing-steps"]
    assert found["meanwhile"] == {
        pk: each for pk, each in before.items() if int(pk) not in found["left"].values()
    }
    assert found["sat_after"] == found["sat"]
    assert found["edits_kept"]
    assert set() < set(found["paper"]) <= set(before.values())
    assert sum(after[question] != version for question, version in before.items()) == found["reworded"]
    assert found["notices"] == ["question.answer_changed", "question.reworded"]
    # One that is named here needs its line in quizzes/rulebook/data/earlier-wording.txt.
    shipped = str([books.files_in(folder) for folder in (books.DATA, quizzes.DATA)])
    assert [text for text in found["wording"] if repr(text)[1:-1] not in shipped] == ["Ours"]


@of_each_release
def test_it_holds_every_kind_of_record_and_verdict(release, old):
    # A finding is a fault in the ledger.
    assert {table for table, rows in old.rows.items() if not rows} == _ALWAYS_EMPTY | {"audit_finding"}
    assert {reason for reason, _since in release.facts["verdicts"]} == {"allowed", *Reason.values}
    notices = old.rows["notices_notice"]
    assert any(notice["mailed_at"] for notice in notices)
    assert any(notice["mail_due_at"] and notice["mail_failures"] != "0" for notice in notices)


def test_a_changed_value_a_lost_row_and_a_lost_column_are_each_noticed():
    before = {"t": [{"id": "1", "note": None}]}
    assert lost(before, {"t": [{"id": "1", "note": None, "new": "0"}, {"id": "2", "note": "x"}]}) == {}
    for after in ({"t": [{"id": "1", "note": ""}]}, {"t": []}, {"t": [{"id": "1"}]}, {}):
        assert lost(before, after) == {"t": [("1", None)]}
