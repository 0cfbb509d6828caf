import os
import tempfile

# Tests never touch the user's own data folder, or a broker or mail server that they did not start.
_data_dir = tempfile.TemporaryDirectory(prefix="dfcc-test-")
os.environ["DFCC_DATA_DIR"] = _data_dir.name
os.environ.pop("REDIS_URL", None)
os.environ.pop("EMAIL_URL", None)
os.environ.pop("SMS_URL", None)
os.environ.pop("DFCC_BACKUP_DIR", None)

from dfcc_training.settings import *  # noqa: E402, F403
from dfcc_training.settings import DATA_DIR, DATABASES  # noqa: E402

PASSWORD_HASHERS = ["django.contrib.auth.hashers.MD5PasswordHasher"]
# Looks for a static file when it is asked for, so that each test client does not list them all.
WHITENOISE_AUTOREFRESH = True

_database = DATABASES["default"]
_database["CONN_MAX_AGE"] = 0
if _database["ENGINE"].endswith("sqlite3"):
    # A file, so that threads and other processes meet the same locks as in real use.
    _database["TEST"] = {"NAME": DATA_DIR / "test.sqlite3"}
    _database["OPTIONS"] |= {
        "init_command": "PRAGMA journal_mode=WAL; PRAGMA synchronous=OFF; PRAGMA temp_store=MEMORY",
        # Each savepoint is a new statement, and would push the useful ones out of the usual 128.
        "cached_statements": 2000,
    }
else:
    _database["TEST"] = {"NAME": f"test_dfcc_{os.getpid()}"}
