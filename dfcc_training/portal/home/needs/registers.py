from collections.abc import Iterator

from dfcc_training.portal.home.needs.need import Need
from dfcc_training.portal.home.reader import Reader


def due(reader: Reader) -> Iterator[Need]:
    yield from ()
