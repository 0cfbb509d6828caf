import pytest
from celery import Celery
from django.utils import timezone

from core.notices.models import Delivery
from core.notices.tasks import send_mail
from tests.competency.roster.steps import covered, past_the_gate, state_of
from tests.sms import SmsGateway


def stops_on(phone):
    """By day it gets routine news too."""
    return sum("Duties stopped: 1" in body for body in phone.bodies)


@pytest.mark.services
def test_a_stopped_duty_reaches_the_phone_and_the_gateway_once_also_after_an_outage(
    world, processes, push_service
):
    def lapse(mobile):
        person = covered(world, days=-1, mobile=mobile)
        return (
            push_service.phone(person),
            past_the_gate(world, person, 2),
            Delivery.objects.filter(notice__recipient=person, notice__code="roster.blocked"),
        )

    def run_twice():
        """As beat would. It waits for the end of both."""
        with Celery(broker=processes.environment["REDIS_URL"], set_as_current=False) as beat:
            for job in [beat.send_task(send_mail.name).id for _ in range(2)]:
                processes.wait_until(lambda job=job: f"[{job}] succeeded" in processes.log_of("worker"))

    with SmsGateway() as gateway:
        processes.environment |= push_service.environment | gateway.environment
        first, duty, deliveries = lapse("+919876543210")
        processes.start_redis()
        processes.start_worker()
        processes.wait_until(lambda: state_of(duty) == "blocked")
        run_twice()
        assert stops_on(first) == 1
        assert [(to[-10:], "is stopped" in text) for to, text in gateway.texts()] == [("9876543210", True)]

        # Both services go down, and Redis loses all that it held.
        push_service.stop()
        gateway.stop()
        processes.kill("redis")
        second, duty, deliveries = lapse("+919876543211")
        processes.start_redis()
        processes.wait_until(lambda: state_of(duty) == "blocked")
        run_twice()
        assert set(deliveries.values_list("channel", "failure", "sent_at")) == {
            ("push", "down", None),
            ("sms", "down", None),
        }

        processes.kill("worker")
        push_service.start()
        gateway.start()
        # In place of the minute that a retry waits.
        assert deliveries.waiting().update(due_at=timezone.now()) == 2
        processes.start_worker()
        run_twice()
        assert (stops_on(first), stops_on(second)) == (1, 1)
        assert [to[-10:] for to, _text in gateway.texts()] == ["9876543210", "9876543211"]
        assert not deliveries.waiting().exists()
        processes.kill("worker")
