from datetime import datetime
from hashlib import sha256
from io import StringIO

import pytest
from django.core.management import CommandError, call_command

from core.audit import drafts, ledger, verification
from core.audit.models import HASHED, Entry, entry_digest
from core.dates import INDIA
from core.staff.models import Person, Place, Posting
from core.staff.services import people
from tests.competency.steps import certify
from tests.tampering import unguarded
from tests.world import SERVER


def test_a_change_is_entered_with_its_actor_and_chained_to_the_last(world):
    people.change_person(actor=world.admin, person=world.sm, employee_id="00042", name="सीता देवी")
    last, before = Entry.objects.order_by("-number")[:2]
    assert (last.action, last.actor_id, last.about_id) == ("person.changed", world.admin.pk, world.sm.pk)
    assert last.previous == before.digest
    history = " ".join(Entry.objects.filter(about_id=world.sm.pk).values_list("data", flat=True))
    assert '"00042"' in history
    assert f'"{world.sm.employee_id}"' in history
    assert "password" not in history
    call_command("verify_audit", stdout=StringIO())


def test_a_change_whose_entry_fails_is_not_kept(world, monkeypatch):
    person = world.sm
    monkeypatch.setattr(drafts, "digest_of", lambda text: 1 / 0)
    with pytest.raises(ZeroDivisionError):
        people.change_person(actor=SERVER, person=person, name="Changed")
    assert Person.objects.get(pk=person.pk).name == person.name


def test_a_digest_covers_every_other_field_in_a_spelling_that_never_changes():
    assert {*HASHED, "digest"} == {field.attname for field in Entry._meta.concrete_fields}
    at = datetime(2027, 3, 9, 5, 30, tzinfo=INDIA)
    entry = Entry(number=2, at=at, actor_id=3, actor_name="सीता", action="a", subject="s", subject_id=4)
    entry.data, entry.previous = '{"id":4}', "p"
    spelled = r'[2,"2027-03-09T00:00:00.000000+00:00",3,"सीता","a","s",4,null,"{\"id\":4}","p"]'
    assert entry_digest([getattr(entry, name) for name in HASHED]) == sha256(spelled.encode()).hexdigest()


def test_the_ledger_is_written_only_under_its_lock(world):
    with pytest.raises(RuntimeError):
        ledger.enter([world.sm], "person.changed", SERVER)


def test_a_signed_record_is_never_edited_or_deleted(world):
    certificate = certify(world, world.sm)
    for change in (certificate.save, certificate.delete, certificate.signature.save):
        with pytest.raises(TypeError):
            change()


def rehash_second_entry():
    entry = Entry.objects.get(number=2)
    entry.actor_name = "Someone else"
    entry.digest = entry_digest([getattr(entry, name) for name in HASHED])
    entry.save()


TAMPERING = {
    "entry 2 was changed": lambda: Entry.objects.filter(number=2).update(actor_name="Someone else"),
    "entry 2 is missing": lambda: Entry.objects.filter(number=2).delete(),
    "entry 3 does not follow": rehash_second_entry,
    "differs from the audit trail in: Grade": lambda: Person.objects.update(grade="E3"),
    "but was deleted": lambda: Posting.objects.all().delete(),
    "is not in the audit trail": lambda: Place.objects.create(kind="corridor", name="Slipped in"),
}


@pytest.mark.parametrize("fault", TAMPERING)
def test_tampering_is_found(world, fault):
    certify(world, world.sm)
    assert list(verification.faults()) == []
    with unguarded():
        TAMPERING[fault]()
    printed = StringIO()
    with pytest.raises(CommandError):
        call_command("verify_audit", stdout=printed)
    assert fault in printed.getvalue()
