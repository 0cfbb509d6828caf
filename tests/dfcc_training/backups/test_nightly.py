import os
from datetime import date, time

import pytest
from filelock import FileLock

from core.audit import heads
from core.dates import at
from dfcc_training.backups import age_keys, archive, nightly, rows, status
from dfcc_training.tasks import back_up
from tests.competency.roster.steps import covered
from tests.dfcc_training.backups.steps import files_in, no_room, run
from tests.pages import text_of


@pytest.fixture
def go_to(time_machine):
    return lambda day, hour=4: time_machine.move_to(at(date(2027, 3, day), time(hour)), tick=False)


@pytest.fixture
def folder(db, go_to, move_to, settings, tmp_path, key):
    go_to(1)
    move_to("data")
    settings.BACKUP_DIR, settings.BACKUP_KEEP = tmp_path / "backups", 2
    settings.BACKUP_RECIPIENTS = [key.public]
    settings.BACKUP_DIR.mkdir()
    return settings.BACKUP_DIR


@pytest.fixture
def quick(monkeypatch):
    """For tests of which files stay, whatever they hold."""
    monkeypatch.setattr(nightly, "back_up", lambda path, **_options: path.write_bytes(os.urandom(8)))


def days(folder, start="dfcc"):
    return sorted(int(path.name.partition(".")[0][-2:]) for path in folder.glob(f"{start}-*"))


def test_each_night_has_one_and_the_last_few_stay(folder, quick, go_to):
    (folder / "by-hand.zip").touch()
    (folder / ".killed.partial").touch()
    os.utime(folder / ".killed.partial", (0, 0))
    back_up()
    first = files_in(folder)
    for day, hour in [(1, 4), (1, 23), (2, 2)]:
        go_to(day, hour)
        back_up()
    assert files_in(folder) == first
    for day in (2, 9):
        go_to(day)
        back_up()
    assert days(folder) == [2, 9]
    assert [path.name for path in folder.iterdir() if "dfcc" not in path.name] == ["by-hand.zip"]


def test_a_slow_clock_a_second_process_or_a_new_installation_removes_nothing(
    folder, quick, go_to, move_to, settings
):
    for day in (8, 9, 1):
        go_to(day)
        back_up()
    assert days(folder) == [1, 8, 9]
    go_to(10)
    with FileLock(settings.DATA_DIR / "backup.lock"):
        back_up()
    assert (days(folder), status.current().failed_at) == ([1, 8, 9], None)
    move_to("new")
    for day in (11, 12, 13):
        go_to(day)
        back_up()
    assert days(folder) == [1, 8, 9, 12, 13]


def test_a_failure_costs_no_backup_and_is_shown_until_it_is_made_up(
    folder, world, go_to, key, client_of, settings, monkeypatch
):
    def home(reader=world.admin):
        return text_of(client_of(reader).get("/"))

    settings.BACKUP_KEEP = 1
    assert "No good backup has been made yet" in home()
    assert "backup" not in home(world.ti)
    back_up()
    [made] = folder.iterdir()
    with archive.opened(made, age_keys.identities([key.file])) as (_zipped, contents):
        assert contents.tables["staff_person"].rows
    assert "The last good backup was made on 01.03.2027 04:00 Encrypted" in home()
    go_to(2)
    with monkeypatch.context() as patch:
        patch.setattr(rows, "lines", no_room)
        back_up()
    assert "01.03.2027 04:00 The one of 02.03.2027 04:00 failed" in home()
    assert "No space left" in home()
    settings.BACKUP_RECIPIENTS = ["age1mistyped"]
    back_up()
    assert "not a public key" in home()
    assert list(folder.iterdir()) == [made]
    settings.BACKUP_RECIPIENTS = []
    go_to(2, 5)
    back_up()
    assert days(folder) == [2]
    assert "02.03.2027 05:00 Not encrypted" in home()
    go_to(4)
    assert "02.03.2027 05:00 Ask whoever runs the server to check" in home()


def test_one_that_lacks_a_file_pushes_no_good_one_out(folder, world, go_to, settings):
    settings.BACKUP_KEEP = 1
    covered(world)
    back_up()
    next(settings.MEDIA_ROOT.iterdir()).unlink()
    for day in (2, 3):
        go_to(day)
        back_up()
    assert (days(folder), days(folder, "incomplete")) == ([1], [3])
    assert status.current().made_at.day == 1
    assert "which is missing" in status.current().cause


def test_nor_does_one_of_a_database_that_has_lost_its_records(folder, quick):
    heads.record(heads.Head(900, "a" * 64))
    back_up()
    assert (days(folder), days(folder, "incomplete")) == ([], [1])


def test_a_missing_folder_is_not_made_and_a_backup_by_hand_counts(folder, settings, tmp_path):
    folder.rmdir()
    back_up()
    assert "There is no folder" in status.current().cause
    run("backup", tmp_path / "by-hand.zip")
    settings.BACKUP_DIR = ""
    back_up()
    assert status.current().is_well
