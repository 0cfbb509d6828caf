"""Notices by SMS: a few fixed texts, within a daily cap."""

from collections.abc import Sequence
from contextlib import AbstractContextManager, nullcontext

from django.conf import settings
from django.db.models import Q, QuerySet
from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy

from core.notices import sms_texts
from core.notices.delivery import gateway
from core.notices.delivery.transport import ChannelDown, Letter, NotSent, Send, Transport
from core.notices.kinds import Kind
from core.notices.models import SMS, Failure, NoticeQuerySet
from core.staff.models import Person
from core.throttle.limits import Limit

_AHEAD_OF_UTC = 19_800


class TextMessages(Transport):
    channel = SMS
    label = gettext_lazy("By SMS")

    def is_set_up(self) -> bool:
        return bool(settings.SMS_URL)

    def addresses(self, readers: QuerySet[Person]) -> dict[int, str]:
        return dict(readers.exclude(mobile="").order_by().values_list("pk", "mobile"))

    def hint_for(self, reader: Person) -> str:
        return _("Only a stopped duty, a relief duty, a call to a course and a last reminder.")

    def carries(self, kind: Kind) -> bool:
        return kind.sms is not None

    def picks(self, notices: NoticeQuerySet) -> NoticeQuerySet:
        wanted = (Q(code=kind.code) & kind.sms.when for kind in Kind.every() if kind.sms)
        return notices.filter(Q(*wanted, _connector=Q.OR))

    def sends_digest_to(self, reader: Person) -> bool:
        return False

    def connect(self) -> AbstractContextManager[Send]:
        return nullcontext(_send)


def _send(letter: Letter) -> None:
    [notice] = letter.notices
    sms = Kind.named(notice.code).sms
    assert sms is not None
    send_text(letter.address, sms.name, sms.variables(notice.data), language=letter.reader.language)


def send_text(number: str, name: str, variables: Sequence[str], *, language: str = "") -> None:
    """One of the fixed texts, counted against the day's cap. Raises `NotSent` unless the gateway took it."""
    language, template = _template(name, language or settings.LANGUAGE_CODE)
    cap = Limit("SMS", settings.SMS_DAILY_CAP, 24 * 3600, ahead=_AHEAD_OF_UTC)
    if cap.take("all"):
        raise ChannelDown(Failure.CAPPED, str(cap.tries))
    try:
        gateway.post(
            number, sms_texts.fill(name, language, variables), template=template, variables=variables
        )
    except NotSent as cause:
        # One that got no answer may be on the bill.
        if cause.failure not in (Failure.SILENT, Failure.OTHER):
            cap.give_back("all")
        raise


def _template(name: str, language: str) -> tuple[str, str]:
    """The language and ID. A text that is registered in only one language goes in that one."""
    if "{template}" not in settings.SMS_URL:
        return language, ""
    for each in (language, *sms_texts.TEXTS[name]):
        if template := settings.SMS_TEMPLATES.get(f"{name}.{each}"):
            return each, template
    raise NotSent(Failure.SET_UP, f"DFCC_SMS_TEMPLATES: {name}.{language}")
