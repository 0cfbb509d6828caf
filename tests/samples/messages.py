from django.utils import timezone

from core.notices.models import Delivery, Failure
from core.notices.notices import TEST
from core.notices.services import tell


def _device(person):
    """Its address is one that is never called."""
    return person.devices.create(endpoint=f"sample {person.pk}", name="Android · Chrome", language="en")


def arguments(world, named):
    return {"/devices/": _device(world.person())}


def scene(tour, world):
    person = world.person()
    tell(TEST, [person], event="sample")
    failed = {"failure": Failure.BUSY, "failure_detail": "HTTP 429", "failed_at": timezone.now()}
    Delivery.objects.create(notice=person.notices.get(code=TEST.code), channel="push", **failed)
    _device(person)
    tour.look(person, "/notices/channels/")
    tour.look(world.admin, "/manage/messages/")
