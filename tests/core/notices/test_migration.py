from datetime import timedelta

import pytest
from django.core.management import call_command
from django.db.migrations.loader import MigrationLoader
from django.utils import timezone

from core.notices.models import Delivery, Notice
from core.notices.tasks import send_mail
from core.staff.services.people import change_person
from dfcc_training.backups.schema import applied
from tests.core.notices.steps import at
from tests.mail import switch_on
from tests.world import SERVER


@pytest.mark.slow
@pytest.mark.django_db(transaction=True)
def test_waiting_failed_refused_and_sent_mail_cross_over_and_each_goes_once(
    world, settings, mailoutbox, time_machine
):
    # Routine mail waits through the night.
    at(time_machine, 12)
    reader = change_person(actor=SERVER, person=world.sm, email="gone@example.org")
    call_command("migrate", "notices", "0003", verbosity=0)
    old = MigrationLoader(None).graph.make_state(applied()).apps
    then = timezone.now() - timedelta(minutes=5)
    states = {
        "waiting": {"mail_due_at": then},
        "failed": {"mail_due_at": then, "mail_failures": 2},
        "refused": {"mail_failures": 1},
        "sent": {"mailed_at": then, "mail_failures": 1},
        "unmailed": {},
    }
    for name, state in states.items():
        data = {"person": f"Renamed (since) ({reader.employee_id})", "value": name}
        old.get_model("notices", "Notice").objects.create(
            recipient_id=reader.pk, code="staff.grade_changed", event=name, data=data, **state
        )
    old.get_model("notices", "Mailbox").objects.create(reader_id=reader.pk, refused_address=reader.email)
    call_command("migrate", verbosity=0)

    assert {notice.about for notice in Notice.objects.all()} == {reader}
    assert Delivery.objects.count() == 4
    for name, state in states.items():
        assert {field: getattr(Notice.objects.get(event=name), field) for field in state} == state

    def mailed():
        send_mail()
        return [message.subject.split()[-1] for message in mailoutbox]

    switch_on(settings)
    assert mailed() == ["waiting.", "failed."]
    change_person(actor=SERVER, person=reader, email="new@example.org")
    assert mailed() == mailed() == ["waiting.", "failed.", "refused."]
