"""A record pins a file by its hash, so verifying the records includes their files."""

from collections.abc import Iterator
from functools import cache

from django.apps import apps

from core import uploads
from core.audit import verification
from core.audit.faults import Fault
from dfcc_training import named_files


def damaged_files() -> Iterator[Fault]:
    is_whole = cache(uploads.is_whole)
    for use in named_files.uses(apps.get_models()):
        if not is_whole(use.name):
            yield named_files.fault_in(use)


verification.register(damaged_files)
