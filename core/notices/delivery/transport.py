"""What a channel must supply. Claims, retries and digests are the outbox's, and the same for all."""

from abc import ABC, abstractmethod
from collections.abc import Callable, Mapping
from contextlib import AbstractContextManager
from dataclasses import dataclass

from django.db.models import QuerySet
from django_stubs_ext import StrOrPromise

from core.notices.kinds import Kind
from core.notices.models import MAIL, Failure, Notice, NoticeQuerySet
from core.staff.models import Person
from core.text import tidy


@dataclass(frozen=True)
class Letter:
    """One message to one reader."""

    reader: Person
    notices: list[Notice]
    is_digest: bool = False
    channel: str = MAIL
    address: str = ""

    @property
    def lines(self) -> list[str]:
        """What may be said of each notice, in the active language."""
        return [tidy(notice.as_message(self.channel)) for notice in self.notices]


Send = Callable[[Letter], None]


class NotSent(Exception):
    """This letter is tried again later, and the others go on. Its deliveries keep the cause."""

    failure = Failure.OTHER

    def __init__(self, failure: Failure | None = None, detail: str = "") -> None:
        self.failure, self.detail = failure or self.failure, detail
        super().__init__(self.failure.value, detail)


class ChannelDown(NotSent):
    """No letter can go just now, so the run leaves this channel."""

    failure = Failure.DOWN


class Refused(NotSent):
    """For good. The letter is tried again only at another address."""

    failure = Failure.REFUSED


class Transport(ABC):
    # Stored on each delivery.
    channel: str
    # Beside its tick on the reader's page.
    label: StrOrPromise = ""

    @abstractmethod
    def is_set_up(self) -> bool: ...

    @abstractmethod
    def addresses(self, readers: QuerySet[Person]) -> Mapping[int, str]:
        """Of those whom it reaches, by their ids, in one statement."""

    @abstractmethod
    def connect(self) -> AbstractContextManager[Send]:
        """For one run. After any error but `Refused`, the letter is tried again later."""

    def reach(self, readers: QuerySet[Person]) -> Mapping[int, str]:
        """`addresses`, less those who have turned the channel off."""
        return self.addresses(readers.exclude(opt_outs__channel=self.channel))

    def hint_for(self, reader: Person) -> StrOrPromise:
        """Under its tick on the reader's page."""
        return ""

    def carries(self, kind: Kind) -> bool:
        return True

    def picks(self, notices: NoticeQuerySet) -> NoticeQuerySet:
        """Where it takes only some notices of a kind that it carries."""
        return notices

    def sends_digest_to(self, reader: Person) -> bool:
        """Does what is not urgent wait for the morning, and go in one letter?"""
        return reader.appointments.in_force().exists()
