import pytest
from django.core.management import CommandError
from django.db.migrations.recorder import MigrationRecorder

from core.audit import heads
from core.staff.models import Person
from dfcc_training.backups import files, rows
from tests.competency.roster.steps import covered
from tests.dfcc_training.backups.steps import empty_the_database, every_row, files_in, no_room, rewrite, run

PEOPLE = "tables/staff_person.jsonl"


def changing(change, **options):
    return lambda file: rewrite(file, change, **options)


def adding(name, content=b"x", **options):
    return changing(lambda manifest, members: members.update({name: content}), **options)


def flip_a_byte(file):
    content = bytearray(file.read_bytes())
    content[content.index(PEOPLE.encode()) + 80] ^= 0xFF
    file.write_bytes(content)


def lose_the_places(manifest, members):
    manifest["tables"]["staff_place"]["rows"] = 0
    members["tables/staff_place.jsonl"] = b""


HARMS = [
    ("No such file", lambda file: file.unlink()),
    ("is not a backup", lambda file: file.write_text("Name,Post")),
    ("cut short", lambda file: file.write_bytes(file.read_bytes()[:-30])),
    ("staff_person.jsonl cannot be read", flip_a_byte),
    ("staff_person.jsonl does not match its hash", adding(PEOPLE, rehash=False)),
    ("does not list uploads/extra", adding("uploads/extra", rehash=False)),
    ("secret-key is missing", changing(lambda manifest, members: members.pop("secret-key"))),
    ("manifest cannot be read", changing(lambda manifest, members: manifest.update(tables=[]))),
    ("unsafe name", adding("uploads/../outside")),
    ("unsafe name", adding("uploads/..\\outside")),
    ("newer release.*format is 2", changing(lambda manifest, members: manifest.update(format=2))),
    (
        "newer release.*staff.9999",
        changing(lambda manifest, _: manifest["migrations"].append(["staff", "9999"])),
    ),
    (
        "make them: staff_person",
        changing(lambda manifest, _: manifest["tables"]["staff_person"]["columns"].pop()),
    ),
    ("A row of staff_person cannot be loaded", adding(PEOPLE, b"[1]\n")),
    ("staff_person has 0 rows", adding(PEOPLE, b"")),
    ("refers to one that the backup lacks", changing(lose_the_places)),
]


@pytest.fixture
def backup(file, world):
    covered(world)
    run("verify_audit")
    run("backup", file)
    return file


def test_a_bad_archive_is_refused_with_its_cause_and_leaves_nothing(backup, move_to):
    empty_the_database()
    folder = move_to("new")
    whole, before = backup.read_bytes(), files_in(folder)
    for cause, harm in HARMS:
        harm(backup)
        with pytest.raises(CommandError, match=f"Nothing was restored.*{cause}"):
            run("restore", backup)
        assert files_in(folder) == before, cause
        backup.write_bytes(whole)
    assert not any(every_row().values())
    assert "The ledger is whole" in run("restore", backup)


def test_a_disk_that_fills_at_the_last_file_undoes_the_restore(backup, move_to, monkeypatch):
    empty_the_database()
    folder = move_to("new")
    before, write = files_in(folder), files._write
    monkeypatch.setattr(
        files, "_write", lambda path, pieces: write(path, map(no_room, "x") if "key" in path.name else pieces)
    )
    with pytest.raises(CommandError, match="No space left"):
        run("restore", backup)
    assert files_in(folder) == before
    assert not any(every_row().values())


def test_a_database_with_records_or_the_folder_of_another_installation_is_refused(backup, move_to):
    before = every_row()
    with pytest.raises(CommandError, match="not empty: it has records in audit_entry"):
        run("restore", backup)
    assert every_row() == before
    empty_the_database()
    (move_to("other") / "live.heads.txt").touch()
    with pytest.raises(CommandError, match="serves another installation"):
        run("restore", backup)


def test_an_old_backup_does_not_hide_what_came_after_it(backup, world):
    later = covered(world)
    run("verify_audit")
    head = heads.current()
    empty_the_database()
    with pytest.raises(CommandError, match="is restored, but it did not pass verify_audit"):
        run("restore", backup)
    assert head in heads.recorded()
    assert Person.objects.exists()
    assert not Person.objects.filter(pk=later.pk).exists()


def test_a_backup_replaces_only_an_earlier_one_and_only_when_whole(file, settings, tmp_path, monkeypatch):
    run("backup", file)
    run("backup", file)
    before = files_in(tmp_path)
    monkeypatch.setattr(rows, "lines", no_room)
    for place, cause in [
        (file, "No space left"),
        (settings.DATA_DIR / "secret-key", "exists and is not a backup"),
        (tmp_path, "exists and is not a backup"),
        (tmp_path / "missing" / "file", "There is no folder"),
    ]:
        with pytest.raises(CommandError, match=cause):
            run("backup", place)
    assert files_in(tmp_path) == before


def test_a_database_of_a_newer_release_is_not_backed_up(db, tmp_path):
    MigrationRecorder.Migration.objects.create(app="staff", name="9999_later")
    with pytest.raises(CommandError, match=r"this release lacks: staff\.9999_later"):
        run("backup", tmp_path / "file")
