import os
import random
import subprocess
import tracemalloc
from io import BytesIO
from zipfile import ZipFile

import pyrage
import pytest
from django.core.management import CommandError

from core import uploads
from dfcc_training.backups import age_keys, archive, encryption, making, rows
from tests import needs
from tests.competency.roster.steps import covered
from tests.dfcc_training.backups.steps import empty_the_database, every_row, files_in, new_key, no_room, run

CHUNK = 2**16 + 16


def noise(size, seed=0):
    return random.Random(seed).randbytes(size)


def test_the_age_tool_opens_ours_and_we_open_its(file, world, key, move_to, tmp_path):
    age, keygen = needs.program("age"), needs.program("age-keygen")

    def output(*words, given=None):
        return subprocess.run(words, input=given, capture_output=True, check=True).stdout

    covered(world)
    before, its_key = every_row(), tmp_path / "its-key.txt"
    output(keygen, "-o", its_key)
    public = output(keygen, "-y", its_key).decode().strip()
    assert "is encrypted" in run("backup", file, "--recipient", key.public, "--recipient", public)
    opened = output(age, "-d", "-i", its_key, file)
    assert ZipFile(BytesIO(opened)).read("secret-key") == b"the key of old"
    with archive.opened(file, age_keys.identities([key.file])) as (zipped, _contents):
        assert zipped.read("secret-key") == b"the key of old"
    file.write_bytes(output(age, "--armor", "-r", public, given=opened))
    empty_the_database()
    move_to("new")
    assert "The ledger is whole" in run("restore", file, "--identity", key.file, "--identity", its_key)
    assert every_row() == before


def test_a_wrong_key_or_a_harmed_file_is_named_and_changes_nothing(file, world, key, move_to, tmp_path):
    covered(world)
    uploads.store(noise(3 * CHUNK), None)
    before = every_row()
    run("backup", file, "--recipient", key.public)
    empty_the_database()
    folder = move_to("new")
    whole, untouched, public = file.read_bytes(), files_in(folder), tmp_path / "public"
    public.write_text(key.public)
    payload = whole.index(b"\n", whole.index(b"\n---") + 1) + 17
    flipped = whole[:-99] + bytes([whole[-99] ^ 1]) + whole[-98:]
    no_zip = pyrage.encrypt(b"Name,Post", age_keys.recipients([key.public]))
    harmed = [whole[:60], whole[: payload + CHUNK], whole[:-1], whole + b"x", flipped]
    for cause, content, identity in [
        ("is encrypted. Give its secret key with --identity", whole, None),
        ("wrong key", whole, new_key(tmp_path / "other").file),
        ("No such file", whole, tmp_path / "missing"),
        ("not a file of secret keys", whole, public),
        ("not a file of secret keys", whole, file),
        ("not the key itself", whole, key.secret),
        ("is not a backup", no_zip, key.file),
        *(("damaged or cut short", content, key.file) for content in harmed),
    ]:
        file.write_bytes(content)
        with pytest.raises(CommandError, match=f"Nothing was restored.*{cause}") as refused:
            run("restore", file, *(["--identity", identity] if identity else []))
        assert key.secret not in str(refused.value)
        assert files_in(folder) == untouched
    assert not any(every_row().values())
    file.write_bytes(whole)
    run("restore", file, "--identity", key.file)
    assert every_row() == before


def test_only_encrypted_bytes_reach_the_disk_even_when_it_fails(file, key, tmp_path, monkeypatch):
    run("backup", file, "--recipient", key.public)
    run("backup", file, "--recipient", key.public)
    uploads.store(noise(20 * CHUNK), None)
    before, add_uploads, drafts = files_in(tmp_path), making._add_uploads, []

    def fail_afterwards(*given):
        add_uploads(*given)
        drafts.extend(content for path, content in files_in(tmp_path).items() if path not in before)
        no_room()

    monkeypatch.setattr(making, "_add_uploads", fail_afterwards)
    with pytest.raises(CommandError, match="No space left"):
        run("backup", file, "--recipient", key.public)
    [draft] = drafts
    assert draft.startswith(b"age-encryption.org/v1")
    assert b"secret-key" not in draft
    assert files_in(tmp_path) == before


@pytest.mark.parametrize("room", [10, 3 * CHUNK, 20 * CHUNK + 10])
def test_a_disk_that_fills_is_reported_even_at_the_last_bytes(key, room):
    class Disk(BytesIO):
        def write(self, piece):
            return no_room() if self.tell() + len(piece) > room else super().write(piece)

    keys = age_keys.recipients([key.public])
    content = noise(20 * 2**16 + 100)
    room += (len(pyrage.encrypt(b"", keys)) - 16) * (room > 10)
    with pytest.raises(OSError, match="No space left"), encryption.encrypting(Disk(), keys) as plain:
        plain.writelines(content[start : start + 999] for start in range(0, len(content), 999))


def test_a_bad_recipient_or_a_forgotten_one_writes_nothing(file, key, tmp_path, monkeypatch):
    run("backup", file, "--recipient", key.public)
    locked_key = tmp_path / "locked"
    locked_key.write_bytes(b"age-encryption.org/v1\n-> scrypt c2FsdA 18\n")
    before = files_in(tmp_path)
    monkeypatch.setattr(rows, "lines", no_room)
    for cause, *words in [
        ("not a public key", file, "--recipient", key.public[:-1]),
        ("not a public key", file, "--recipient", ""),
        ("That is the secret key", file, "--recipient", key.secret),
        ("is encrypted. Give --recipient", file),
        ("for an encrypted file", tmp_path / "new.zip.age"),
        ("is not a backup", key.file, "--recipient", key.public),
        ("is not a backup", locked_key, "--recipient", key.public),
    ]:
        with pytest.raises(CommandError, match=cause) as refused:
            run("backup", *words)
        assert key.secret not in str(refused.value)
    assert files_in(tmp_path) == before


def test_a_large_file_passes_both_ways_in_little_memory(key, tmp_path):
    piece, path = noise(2**20), tmp_path / "large"
    tracemalloc.start()
    try:
        with path.open("wb") as file, encryption.encrypting(file, age_keys.recipients([key.public])) as plain:
            plain.writelines([piece] * 40)
        with encryption.plain(path, age_keys.identities([key.file])) as plain:
            assert plain.seek(0, os.SEEK_END) == 40 * 2**20
        assert tracemalloc.get_traced_memory()[1] < 10 * 2**20
    finally:
        tracemalloc.stop()
