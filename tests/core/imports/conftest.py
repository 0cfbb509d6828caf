import pytest

from core.imports.jobs import queueing


@pytest.fixture
def all_big(monkeypatch):
    monkeypatch.setattr(queueing, "BIG_BYTES", 0)
