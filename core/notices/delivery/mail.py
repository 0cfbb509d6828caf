"""Notices by mail. It is plain text, so nothing that people typed can become markup."""

from collections.abc import Iterator
from contextlib import contextmanager, suppress
from functools import partial
from smtplib import SMTPAuthenticationError, SMTPDataError, SMTPRecipientsRefused

from django.conf import settings
from django.core.mail import EmailMessage, get_connection
from django.core.mail.backends.base import BaseEmailBackend
from django.db.models import QuerySet
from django.template.loader import render_to_string
from django.urls import reverse
from django.utils import translation
from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy, ngettext

from core.dates import show_day, today
from core.notices.delivery.transport import ChannelDown, Letter, NotSent, Refused, Send, Transport
from core.notices.models import MAIL, Failure
from core.staff.models import Person
from core.text import tidy

_MOST_LINES = 100
_LONGEST_SUBJECT = 200
_SIGN_IN_FIRST = 530


class Mail(Transport):
    channel = MAIL
    label = gettext_lazy("By email")

    def is_set_up(self) -> bool:
        return bool(settings.EMAIL_URL)

    def addresses(self, readers: QuerySet[Person]) -> dict[int, str]:
        return dict(readers.exclude(email="").order_by().values_list("pk", "email"))

    def hint_for(self, reader: Person) -> str:
        if not reader.email:
            return _("You have no email address on record. An administrator can add one.")
        return _("Every notice, to %(address)s.") % {"address": reader.email}

    @contextmanager
    def connect(self) -> Iterator[Send]:
        server = get_connection()
        try:
            yield partial(_send, server)
        finally:
            _hang_up(server)


def _send(server: BaseEmailBackend, letter: Letter) -> None:
    try:
        server.open()
    except OSError as error:
        raise ChannelDown(_failure_in(error), _reply_in(error)) from error
    try:
        server.send_messages([message_of(letter)])
    except Exception as error:
        _hang_up(server)
        if _is_for_good(error):
            raise Refused(detail=_reply_in(error)) from error
        raise NotSent(_failure_in(error), _reply_in(error)) from error


def _failure_in(error: Exception) -> Failure | None:
    # smtplib reports a time-out as a lost connection.
    if isinstance(error, TimeoutError) or isinstance(error.__context__, TimeoutError):
        return Failure.SILENT
    return Failure.SET_UP if isinstance(error, SMTPAuthenticationError) else None


def _reply_in(error: Exception) -> str:
    if isinstance(error, SMTPRecipientsRefused):
        return " ".join(f"SMTP {code}" for code, _words in error.recipients.values())
    return f"SMTP {code}" if (code := getattr(error, "smtp_code", None)) else type(error).__name__


def _is_for_good(error: Exception) -> bool:
    """A 5xx about this address or letter. One about our sign-in or sender ends when the set-up is mended."""
    if isinstance(error, SMTPRecipientsRefused):
        return all(code >= 500 and code != _SIGN_IN_FIRST for code, _words in error.recipients.values())
    return isinstance(error, SMTPDataError) and error.smtp_code >= 500 and error.smtp_code != _SIGN_IN_FIRST


def _hang_up(server: BaseEmailBackend) -> None:
    with suppress(OSError):
        server.close()


def message_of(letter: Letter) -> EmailMessage:
    """Someone who has never chosen a language gets both."""
    chosen = letter.reader.language
    languages = [chosen] if chosen else [code for code, _name in settings.LANGUAGES]
    with translation.override(languages[0]):
        subject = _header_text(_subject(letter))
    body = "\n\n\n".join(_body(letter, language) for language in languages)
    headers = {"Message-ID": _message_id(letter), "Auto-Submitted": "auto-generated"}
    return EmailMessage(subject, body + "\n", to=[letter.address or letter.reader.email], headers=headers)


def _subject(letter: Letter) -> str:
    count = len(letter.notices)
    if letter.is_digest:
        return _("Your notices of %(day)s: %(count)s") % {"day": show_day(today()), "count": count}
    if count > 1:
        return ngettext("%(count)s urgent notice", "%(count)s urgent notices", count) % {"count": count}
    [line] = letter.lines
    return _("Urgent: %(notice)s") % {"notice": line} if letter.notices[0].urgent else line


def _header_text(text: str) -> str:
    # Mail programs would decode whatever follows "=?" as other text.
    line = tidy(text).replace("=?", "= ?")
    return line if len(line) <= _LONGEST_SUBJECT else line[:_LONGEST_SUBJECT] + "…"


def _body(letter: Letter, language: str) -> str:
    shown = letter.notices[:_MOST_LINES]
    with translation.override(language):
        context = {
            "name": tidy(letter.reader.name),
            "lines": [
                (line, _address("notices:follow", notice.pk))
                for line, notice in zip(letter.lines, shown, strict=False)
            ],
            "more": len(letter.notices) - len(shown),
            "inbox": _address("notices:inbox"),
        }
        return render_to_string("notices/letter.txt", context).strip()


def _address(page: str, *args: int) -> str:
    return settings.BASE_URL + reverse(page, args=args) if settings.BASE_URL else ""


def _message_id(letter: Letter) -> str:
    """The same on a second try, so that a mail program can drop the copy if the first did arrive."""
    last = letter.notices[-1]
    return f"<{last.pk}.{len(letter.notices)}.{last.created_at.timestamp():.6f}@{settings.MAIL_DOMAIN}>"
