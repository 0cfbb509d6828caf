from contextlib import contextmanager

import pytest

from core.audit.models import Entry
from core.errors import Refusal


@contextmanager
def refused(code):
    """The block is refused for this reason, and no signature of it stays in the ledger."""
    signatures = Entry.objects.filter(action="signature.made")
    before = signatures.count()
    with pytest.raises(Refusal) as caught:
        yield caught
    assert caught.value.code == code
    assert signatures.count() == before


def code_of(act, *args, **options):
    """Why the act is refused. It must be."""
    with pytest.raises(Refusal) as caught:
        act(*args, **options)
    return caught.value.code
