"""The job that empties the outbox."""

import logging
from collections import deque
from time import monotonic

from core.notices.delivery import channels, outbox
from core.notices.delivery.transport import ChannelDown, Letter, NotSent, Refused, Send, Transport
from core.notices.models import Delivery

log = logging.getLogger(__name__)
# The next run takes the rest. Without Redis, the other jobs wait for this one.
_RUN_SECONDS = 40


def send_due() -> None:
    """Each channel has its share of the run, so that one which is slow or down holds up no other."""
    transports = channels.in_use()
    for transport in transports:
        try:
            _send_by(transport, stop_at=monotonic() + _RUN_SECONDS / len(transports))
        except ChannelDown as down:
            log.warning(
                "The %s server cannot be used, so letters wait: %r", transport.channel, down.__cause__ or down
            )


def _send_by(transport: Transport, stop_at: float) -> None:
    outbox.retry_at_new_addresses(transport)
    if not Delivery.objects.waiting().filter(channel=transport.channel).exists():
        return
    outbox.drop_unwanted(transport.channel)
    if not (readers := deque(outbox.readers_due(transport.channel))):
        return
    with transport.connect() as send:
        while readers and monotonic() < stop_at:
            reader_id = readers.popleft()
            with outbox.claim(reader_id) as won:
                if won and (letter := outbox.next_letter(reader_id, transport)):
                    post(letter, send)
                    # They may have more, but everyone else has a turn first.
                    readers.append(reader_id)


def post(letter: Letter, send: Send) -> None:
    to = letter.channel, letter.reader.employee_id
    try:
        send(letter)
    except ChannelDown as down:
        outbox.mark_failed(letter, down)
        raise
    except Refused as refusal:
        log.warning("The %s to %s was refused for good: %r", *to, refusal.__cause__ or refusal)
        outbox.mark_refused(letter, refusal)
    except Exception as error:
        # Whatever is wrong with one letter or one address, the others must still go.
        log.warning("The %s to %s failed, and will be tried again: %r", *to, error.__cause__ or error)
        cause = error if isinstance(error, NotSent) else NotSent(detail=type(error).__name__)
        outbox.mark_failed(letter, cause)
    else:
        outbox.mark_sent(letter)
