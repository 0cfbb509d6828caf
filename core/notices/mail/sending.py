"""The job that empties the outbox."""

import logging
from collections import deque
from contextlib import suppress
from smtplib import SMTPDataError, SMTPRecipientsRefused
from time import monotonic

from django.conf import settings
from django.core.mail import get_connection
from django.core.mail.backends.base import BaseEmailBackend

from core.notices.mail import outbox
from core.notices.mail.letters import Letter, message_of
from core.notices.models import Notice

log = logging.getLogger(__name__)
# The next run takes the rest. Without Redis, the other jobs wait for this one.
_RUN_SECONDS = 40
_SIGN_IN_FIRST = 530


class _ServerDown(Exception):
    pass


def send_due() -> None:
    if not settings.EMAIL_URL:
        return
    outbox.retry_at_new_addresses()
    if not Notice.objects.in_outbox().exists():
        return
    outbox.drop_unwanted()
    readers, server = deque(outbox.readers_due()), get_connection()
    stop_at = monotonic() + _RUN_SECONDS
    try:
        while readers and monotonic() < stop_at:
            reader_id = readers.popleft()
            with outbox.claim(reader_id) as won:
                if won and (letter := outbox.next_letter(reader_id)):
                    _post(letter, server)
                    # They may have more, but everyone else has a turn first.
                    readers.append(reader_id)
    except _ServerDown as down:
        log.warning("The mail server cannot be used, so mail waits: %r", down.__cause__)
    finally:
        _hang_up(server)


def _post(letter: Letter, server: BaseEmailBackend) -> None:
    try:
        server.open()
    except OSError as error:
        outbox.mark_failed(letter)
        raise _ServerDown from error
    try:
        server.send_messages([message_of(letter)])
    except Exception as error:
        # Whatever is wrong with one letter or one address, the others must still go.
        if _is_for_good(error):
            log.warning("Mail to %s was refused for good: %r", letter.reader.employee_id, error)
            outbox.mark_refused(letter)
        else:
            log.warning("Mail to %s failed, and will be tried again: %r", letter.reader.employee_id, error)
            outbox.mark_failed(letter)
        _hang_up(server)
    else:
        outbox.mark_sent(letter)


def _is_for_good(error: Exception) -> bool:
    """A 5xx about this address or letter. One about our sign-in or sender ends when the set-up is mended."""
    if isinstance(error, SMTPRecipientsRefused):
        return all(code >= 500 and code != _SIGN_IN_FIRST for code, _words in error.recipients.values())
    return isinstance(error, SMTPDataError) and error.smtp_code >= 500 and error.smtp_code != _SIGN_IN_FIRST


def _hang_up(server: BaseEmailBackend) -> None:
    with suppress(OSError):
        server.close()
