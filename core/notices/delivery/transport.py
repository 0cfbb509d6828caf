"""What a channel must supply. Claims, retries and digests are the outbox's, and the same for all."""

from abc import ABC, abstractmethod
from collections.abc import Callable, Mapping
from contextlib import AbstractContextManager
from dataclasses import dataclass

from django.db.models import QuerySet

from core.notices.kinds import Kind
from core.notices.models import MAIL, Notice
from core.staff.models import Person


@dataclass(frozen=True)
class Letter:
    """One message to one reader."""

    reader: Person
    notices: list[Notice]
    is_digest: bool = False
    channel: str = MAIL
    address: str = ""


Send = Callable[[Letter], None]


class ChannelDown(Exception):
    """No letter can go just now, so the run leaves this channel."""


class Refused(Exception):
    """For good. The letter is tried again only at another address."""


class Transport(ABC):
    # Stored on each delivery.
    channel: str

    @abstractmethod
    def is_set_up(self) -> bool: ...

    @abstractmethod
    def addresses(self, readers: QuerySet[Person]) -> Mapping[int, str]:
        """Of those whom it reaches, by their ids, in one statement."""

    @abstractmethod
    def connect(self) -> AbstractContextManager[Send]:
        """For one run. After any error but `Refused`, the letter is tried again later."""

    def carries(self, kind: Kind) -> bool:
        return True

    def sends_digest_to(self, reader: Person) -> bool:
        """Does what is not urgent wait for the morning, and go in one letter?"""
        return reader.appointments.in_force().exists()
