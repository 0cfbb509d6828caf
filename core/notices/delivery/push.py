"""Notices by web push, to each of a reader's devices once."""

import json
from collections import defaultdict
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from dataclasses import replace
from functools import partial
from typing import Any
from urllib.parse import urlsplit

import requests
from django.conf import settings
from django.db import IntegrityError
from django.db.models import QuerySet
from django.urls import reverse
from django.utils import timezone, translation
from django.utils.crypto import salted_hmac
from django.utils.text import Truncator
from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy

from core.notices.delivery import push_service
from core.notices.delivery.push_service import Busy, Gone
from core.notices.delivery.transport import Letter, NotSent, Refused, Send, Transport
from core.notices.models import PUSH, Delivery, Device
from core.staff.models import Person
from core.text import tidy

# A push holds 4096 bytes, and a letter may take four.
_LONGEST_NAME, _LONGEST_BODY = 60, 600
_LOOPBACK = (None, "localhost", "127.0.0.1", "::1")


class Push(Transport):
    channel = PUSH
    label = gettext_lazy("By phone notification")

    def is_set_up(self) -> bool:
        """Wherever a browser will subscribe."""
        site = urlsplit(settings.BASE_URL)
        return site.scheme == "https" or site.hostname in _LOOPBACK

    def addresses(self, readers: QuerySet[Person]) -> dict[int, str]:
        """The ids of their devices, so that a new device is a new address."""
        devices = Device.objects.filter(person__in=readers.order_by().values("pk")).order_by("pk")
        ids = defaultdict(list)
        for reader, device in devices.values_list("person", "pk"):
            ids[reader].append(str(device))
        return {reader: " ".join(theirs) for reader, theirs in ids.items()}

    def hint_for(self, reader: Person) -> str:
        return _("Every notice, on the phones listed below.")

    @contextmanager
    def connect(self) -> Iterator[Send]:
        with requests.Session() as session:
            yield partial(_send, session)


def _send(session: requests.Session, letter: Letter) -> None:
    """It is done when one device has it, and no other is worth trying again."""
    faults, devices = [], list(letter.reader.devices.order_by("pk"))
    for device in devices:
        try:
            _send_to(device, session, letter)
        except NotSent as fault:
            faults.append(fault)
    if passing := [fault for fault in faults if not isinstance(fault, Refused)]:
        raise passing[0]
    if len(faults) == len(devices):
        raise faults[0] if faults else Gone()


def _send_to(device: Device, session: requests.Session, letter: Letter) -> None:
    has = set(
        device.got.filter(pk__among=[notice.pk for notice in letter.notices]).values_list("pk", flat=True)
    )
    if not (news := [notice for notice in letter.notices if notice.pk not in has]):
        return
    if device.paused_until and device.paused_until > timezone.now():
        raise Busy(device.paused_until)
    with translation.override(letter.reader.language or device.language):
        message = _message_of(replace(letter, notices=news))
    payload, row = json.dumps(message, ensure_ascii=False).encode(), Device.objects.filter(pk=device.pk)
    try:
        push_service.post(session, device, payload, topic=message["tag"], urgent=message["urgent"])
    except Gone:
        row.delete()
        raise
    except Busy as busy:
        row.update(paused_until=busy.until)
        raise
    # Its owner may have signed out meanwhile.
    with suppress(IntegrityError):
        device.got.add(*news)
    # The sender sees that it went, though another device may still be owed it.
    Delivery.objects.filter(channel=PUSH, notice__among=[notice.pk for notice in news]).update(
        sent_at=timezone.now()
    )


def _message_of(letter: Letter) -> dict[str, Any]:
    """As worker-push.js reads it."""
    first, urgent = letter.notices[0], any(notice.urgent for notice in letter.notices)
    title = _("Urgent, for %(name)s") if urgent else _("For %(name)s")
    return {
        "title": title % {"name": tidy(letter.reader.name)[:_LONGEST_NAME]},
        "body": Truncator("\n".join(letter.lines)[: _LONGEST_BODY + 1]).chars(_LONGEST_BODY),
        "url": reverse("notices:inbox") if letter.notices[1:] else reverse("notices:follow", args=[first.pk]),
        "tag": salted_hmac("push topic", str(first.pk)).hexdigest()[:32],
        "lang": translation.get_language(),
        "urgent": urgent,
    }
