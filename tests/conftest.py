import gc
from datetime import timedelta

import pytest
from django.contrib.auth import user_logged_in
from django.db import connection
from django.db.backends.base.operations import BaseDatabaseOperations
from django.test import Client
from django.utils import translation
from hypothesis import HealthCheck
from hypothesis import settings as hypothesis_settings
from rest_framework.test import APIClient

from core.audit import heads
from core.staff import sign_ins
from core.staff.orders import effect
from core.staff.services import second_factors
from core.staff.tokens import create_token
from tests import migrated
from tests.push import push_service  # noqa: F401
from tests.stack import with_room
from tests.tampering import unguarded
from tests.world import SERVER, World

# No test may fail because the machine is slow.
hypothesis_settings.register_profile(
    "seeded", derandomize=True, deadline=None, database=None, suppress_health_check=[HealthCheck.too_slow]
)
hypothesis_settings.load_profile("seeded")

# At its usual pace the collector takes a tenth of the run, mostly on objects that live to the end.
gc.set_threshold(50_000, 20, 100)

pytest.Session.perform_collect = with_room(pytest.Session.perform_collect)
pytest.Function.setup = with_room(pytest.Function.setup)
pytest.Function.runtest = with_room(pytest.Function.runtest)


def pytest_collection_finish():
    gc.freeze()


@pytest.fixture(scope="session")
def django_db_keepdb():
    """A SQLite file is new for each run, so Django keeps only the copy that `migrated` has put there."""
    return connection.vendor == "sqlite"


@pytest.fixture(scope="session")
def django_db_modify_db_settings(django_db_modify_db_settings_parallel_suffix, pytestconfig):
    if connection.vendor == "sqlite":
        migrated.restore(pytestconfig)


@pytest.fixture(scope="session")
def django_db_setup(django_db_setup, django_db_blocker, pytestconfig):
    if connection.vendor == "sqlite":
        with django_db_blocker.unblock():
            migrated.keep(pytestconfig)


@pytest.fixture(autouse=True)
def _english():
    """A request in Hindi would otherwise leave Hindi active for the next test."""
    with translation.override("en"):
        yield


@pytest.fixture(autouse=True, scope="session")
def _flush_past_the_guards():
    """A transactional test ends by emptying every table, which the ledger's triggers refuse."""
    flush = BaseDatabaseOperations.execute_sql_flush
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(BaseDatabaseOperations, "execute_sql_flush", unguarded()(flush))
        yield


@pytest.fixture(autouse=True)
def _no_earlier_heads():
    """Each test has a new ledger, which earlier heads would condemn, even those of another database."""
    for noted in heads.path().parent.glob("*.heads.txt"):
        noted.unlink(missing_ok=True)


@pytest.fixture(autouse=True)
def _orders_not_yet_asked_for():
    """What the process remembers of due orders was true of the last test's database."""
    effect.forget()


@pytest.fixture
def real_sign_in():
    """Ask for this to meet the second factor and the time limits of a sign-in."""


@pytest.fixture(autouse=True)
def _easy_sign_in(request, monkeypatch):
    """Tests of other things have given their second factor, and may jump through time while signed in."""
    if "real_sign_in" in request.fixturenames:
        yield
        return

    def verified(request, **_signal):
        sign_ins.mark_verified(request)

    # The test's own `monkeypatch`, so that its changes to the same limits are undone before these.
    monkeypatch.setattr(second_factors, "verify_for_signing", lambda **_proof: None)
    for limit in ("OFFICER_IDLE", "STAFF_IDLE", "LONGEST"):
        monkeypatch.setattr(sign_ins, limit, timedelta(days=100 * 365))
    user_logged_in.connect(verified)
    yield
    user_logged_in.disconnect(verified)


@pytest.fixture
def world(db):
    return World()


@pytest.fixture
def client_of():
    def signed_in(person):
        client = Client()
        client.force_login(person)
        return client

    return signed_in


@pytest.fixture
def api_of():
    def with_token(person, **options):
        token = create_token(actor=SERVER, person=person, name="test", **options)
        return APIClient(headers={"Authorization": f"Bearer {token}"})

    return with_token
