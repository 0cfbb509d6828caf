import pytest

from dfcc_training import addresses
from tests.dfcc_training.backups.steps import run_on_sqlite


@pytest.mark.parametrize("password", ["a#b", "a/b", "a?b=c", "a@b:c", "12/34", "[a]"])
def test_a_password_is_read_whatever_it_holds(password):
    assert addresses.mail(f"smtp+tls://me:{password}@mail.example.org:587")["EMAIL_HOST_PASSWORD"] == password
    assert addresses.database(f"postgres://me:{password}@db.example.org/dfcc")["PASSWORD"] == password


def test_an_address_that_cannot_be_read_stops_the_start_without_being_quoted(tmp_path):
    ended = run_on_sqlite(tmp_path, "check", EMAIL_URL="smtp://me:hush@localhost:port")
    assert ended.returncode
    assert "EMAIL_URL cannot be read" in ended.stderr
    assert "hush" not in ended.stderr + ended.stdout


def test_the_database_address_may_set_how_long_a_connection_lives():
    assert addresses.database("postgres://db.example.org/dfcc?conn_max_age=0")["CONN_MAX_AGE"] == 0
    assert addresses.database("postgres://db.example.org/dfcc")["CONN_MAX_AGE"] == 300


def test_a_command_can_say_hindi_to_a_western_console(tmp_path):
    ended = run_on_sqlite(tmp_path, "shell", "-v0", "-c", "print('रोस्टर')", PYTHONIOENCODING="cp1252")
    assert (ended.returncode, ended.stdout) == (0, "रोस्टर\n")
