import pytest

from tests.dfcc_training.backups.steps import new_key


@pytest.fixture
def move_to(settings, tmp_path):
    """Gives this process a new data folder, with a key of its own."""

    def move(name):
        settings.DATA_DIR = tmp_path / name
        settings.MEDIA_ROOT = settings.DATA_DIR / "uploads"
        settings.SECRET_KEY = f"the key of {name}"
        settings.DATA_DIR.mkdir()
        (settings.DATA_DIR / "secret-key").write_text(settings.SECRET_KEY)
        return settings.DATA_DIR

    return move


@pytest.fixture
def file(transactional_db, move_to, tmp_path):
    """Where the backup goes."""
    move_to("old")
    return tmp_path / "dfcc.backup"


@pytest.fixture
def key(tmp_path):
    return new_key(tmp_path / "key.txt")
