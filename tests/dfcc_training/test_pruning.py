import os
from datetime import timedelta
from uuid import uuid4

import pytest
from django.apps import apps
from django.core.signing import Signer
from django.db import connection, models
from django.utils import timezone

from competency.reminders.tasks import remind
from core import uploads
from core.audit import abandoned_uploads, heads
from core.audit.models import Verification
from core.audit.verification import faults
from core.imports.tasks import remove_unused_uploads
from core.notices.broadcast import tell_all
from core.notices.models import Delivery, Notice
from core.notices.notices import GRADE_CHANGED
from core.notices.services import tell
from core.pages.fields import KeptFileField
from core.staff.models import Person
from dfcc_training.tasks import prune
from quizzes.rulebook.services.acknowledging import acknowledge
from quizzes.rulebook.services.publishing import attach_pdf
from quizzes.rulebook.shipped import load_books
from tests.competency.roster.steps import covered
from tests.mail import switch_on
from tests.quizzes.rulebook.steps import draft, issued, published


@pytest.fixture(autouse=True)
def stored(settings, tmp_path):
    settings.MEDIA_ROOT = tmp_path
    return lambda: {path.name for path in tmp_path.iterdir()}


@pytest.fixture
def wait(time_machine):
    return lambda days: time_machine.move_to(timezone.now() + timedelta(days=days))


def pdf(text):
    return uploads.store(f"%PDF-{text}".encode(), uploads.PDF)


def age_notices():
    Notice.objects.update(created_at=timezone.now() - timedelta(days=366))


def test_old_notices_leave_the_inbox_and_are_not_told_again(world, settings, client_of):
    switch_on(settings)
    reader = world.person(email="one@example.org")

    def say(event):
        tell(GRADE_CHANGED, [reader], event=event, person="Asha", value=event)

    for event in ("sent", uuid4(), "waiting"):
        say(event)
    Delivery.objects.exclude(notice__event="waiting").update(due_at=None, sent_at=timezone.now())
    age_notices()
    say("young")
    prune()
    prune()
    say("sent")
    tell_all(GRADE_CHANGED, Person.objects.filter(pk=reader.pk), event="sent", value="sent")
    assert dict(reader.notices.values_list("event", "pruned")) == {
        "sent": True,
        "waiting": False,
        "young": False,
    }
    assert set(Delivery.objects.values_list("notice__event", flat=True)) == {"waiting", "young"}
    client, gone = client_of(reader), reader.notices.get(event="sent")
    assert (gone.data, client.get("/api/v1/notices/").json()["count"]) == ({}, 2)
    assert len(client.get("/notices/?q=Asha").context["page"]) == 2


def test_no_reminder_repeats(world):
    covered(world, days=20)
    remind()
    told = set(Notice.objects.values_list("recipient", "code", "event"))
    age_notices()
    Notice.objects.update(ended_at=timezone.now())
    prune()
    remind()
    assert told
    assert set(Notice.objects.values_list("recipient", "code", "event")) == told
    assert not Notice.objects.filter(pruned=False).exists()


def test_a_notice_stays_while_its_acknowledgement_is_owed(world):
    owes, has_read = world.sm, world.person()
    acknowledge(actor=has_read, document=issued(world.ti))
    age_notices()
    prune()
    assert "Read it and acknowledge it" in str(Notice.objects.visible_to(owes).pending().get())
    assert not Notice.objects.visible_to(has_read).exists()


def test_only_old_files_that_nothing_names_are_removed(world, stored, wait):
    load_books()
    covered(world)
    slip = published(world, draft(world))
    # After the second, only the ledger names the first.
    for text in ("first", "second"):
        attach_pdf(actor=world.instructor, slip=slip, pdf=pdf(text))
    attach_pdf(actor=world.instructor, slip=draft(world, number=51), pdf=pdf("draft"))
    named, abandoned = stored(), pdf("abandoned")
    wait(6)
    prune()
    assert stored() == named | {abandoned}
    wait(2)
    prune()
    assert (stored(), faults()) == (named, [])


@pytest.mark.parametrize("column", ["text", "varchar(80)", "json", "bytea"])
def test_the_files_of_a_feature_that_declares_nothing_stay(db, stored, wait, column):
    scan, sheet, _abandoned = pdf("named"), uploads.store(b"named", None), uploads.store(b"not", None)
    with connection.cursor() as cursor:
        cursor.execute(f"CREATE TABLE later_feature (anything {column})")
        for text in (f'"%2f{scan}"', f'["{sheet[:64]}"]'):
            cursor.execute(
                "INSERT INTO later_feature VALUES (%s)", [text.encode() if column == "bytea" else text]
            )
    wait(8)
    prune()
    remove_unused_uploads()
    assert stored() == {scan, sheet}


def test_no_column_can_hide_a_name_from_the_search():
    """Compressed or encoded content would. Store the names of its files in a plain column beside it."""
    fields = (field for model in apps.get_models() for field in model._meta.local_fields)
    opaque = {str(field) for field in fields if isinstance(field, models.BinaryField)}
    assert opaque == {"imports.ImportJob.refused_sheet"}


def test_a_file_that_is_taken_up_during_the_search_stays(world, stored, monkeypatch):
    load_books()
    slip = published(world, draft(world))
    names = {text: pdf(text) for text in ("replaced", "attached", "uploaded", "kept in a form", "abandoned")}
    for name in names.values():
        os.utime(uploads._path(name), (0, 0))
    search = abandoned_uploads._every_value

    def search_while_others_work():
        yield from search()
        for text in ("replaced", "attached"):
            attach_pdf(actor=world.instructor, slip=slip, pdf=names[text])
        pdf("uploaded")
        KeptFileField(kinds=uploads.PDF).clean(
            Signer(salt=f"upload {uploads.PDF}").sign(names["kept in a form"])
        )

    monkeypatch.setattr(abandoned_uploads, "_every_value", search_while_others_work)
    prune()
    assert set(names.values()) - stored() == {names["abandoned"]}


def test_a_database_that_lacks_the_folders_records_removes_no_file(db, stored, wait):
    name = pdf("named by a record that was lost")
    heads.record(heads.Head(900, "a" * 64))
    wait(8)
    prune()
    assert stored() == {name}


def test_of_old_verifications_the_last_and_the_faulty_stay(db, wait):
    made = [Verification.objects.create(finished_at=timezone.now(), fault_count=n) for n in (0, 2, 0)]
    wait(366)
    prune()
    assert set(Verification.objects.all()) == set(made[1:])
