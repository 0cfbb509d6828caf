from io import StringIO
from threading import Thread

import pytest
from django.core.management import CommandError, call_command
from django.db import IntegrityError, connection, transaction

from competency.certificates.models import Certificate
from competency.certificates.services.standings import announce
from core.audit import chain, guards, heads, ledger, services
from core.audit.hashing import canonical
from core.audit.models import HASHED, Entry, Verification, entry_digest, fields_in
from core.audit.verification import faults
from core.staff.models import Signature
from tests.competency.steps import certify, in_days, suspend
from tests.tampering import sql, unguarded
from tests.world import SERVER


@pytest.fixture
def certificate(world):
    return certify(world, world.sm, number="CC/77")


def run_deferred_checks():
    # PostgreSQL alters no table that has checks pending.
    connection.check_constraints()


def rebuild_chain():
    previous = ""
    for entry in Entry.objects.order_by("number"):
        entry.previous = previous
        previous = entry.digest = entry_digest([getattr(entry, name) for name in HASHED])
        entry.save()


def lengthen(certificate):
    sql("UPDATE certificates_certificate SET last_day = %s", in_days(2000))
    return f"Certificate CC/77 of {certificate.person} differs from the audit trail in: Valid up to."


def copy_for(person):
    others = ("id", "person_id", "number", "number_key", "token")
    same = ", ".join(name for name in Certificate.ledgered_fields() if name not in others)
    sql(
        f"INSERT INTO certificates_certificate (person_id, number, number_key, token, {same})"
        f" SELECT %s, 'CC/666', 'cc/666', 'forged', {same} FROM certificates_certificate",
        person.pk,
    )
    return Certificate.objects.get(number="CC/666")


@pytest.mark.parametrize(("table", "key"), [("audit_entry", "number"), ("staff_signature", "id")])
def test_the_database_refuses_to_change_or_remove(certificate, table, key):
    run_deferred_checks()
    own = {
        "sqlite": f"INSERT OR REPLACE INTO {table} SELECT * FROM {table}",
        "postgresql": f"TRUNCATE {table} CASCADE",
    }
    for statement in (f"UPDATE {table} SET {key} = {key}", f"DELETE FROM {table}", own[connection.vendor]):
        with pytest.raises(IntegrityError, match="never changed or removed"), transaction.atomic():
            sql(statement)


def test_a_missing_guard_is_named_and_put_back(db):
    trigger = guards.triggers()[0]
    sql(trigger.drop)
    [fault] = faults()
    assert "audit_entry_no_update is missing" in fault
    guards.install()
    guards.install()
    assert faults() == []


def test_a_cut_tail_is_found_and_no_head_is_noted_over_it(world):
    world.person()
    services.note_head()
    noted, last = heads.path().read_text(), Entry.objects.count()
    with unguarded():
        sql("DELETE FROM audit_entry WHERE number = %s", last)
    services.note_head()
    cut = f"The audit trail was cut short: it ends at entry {last - 1}, but once reached entry {last}."
    assert Verification.objects.get().findings.first().text == cut
    world.person()
    services.note_head()
    services.verify()
    assert heads.path().read_text() == noted


def test_a_rebuilt_chain_is_found_by_the_file_or_else_by_a_mailed_head(certificate):
    head = services.verify().head
    with unguarded():
        sql("UPDATE audit_entry SET actor_name = 'Someone else' WHERE number = 2")
        rebuild_chain()
    rewritten = f"rewritten at or before entry {Entry.objects.count()}"
    [fault] = faults()
    assert rewritten in fault
    heads.path().unlink()
    printed = StringIO()
    with pytest.raises(CommandError, match="Faults found: 1"):
        call_command("verify_audit", "--head", head, stdout=printed)
    assert rewritten in printed.getvalue()
    with pytest.raises(CommandError, match="Copy the verification code"):
        call_command("verify_audit", "--head", head[:-1])


def test_a_changed_last_day_is_found_even_under_a_later_entry(certificate):
    fault = lengthen(certificate)
    assert fault in faults()
    with ledger.writing():
        ledger.enter(Certificate.objects.all(), "certificate.issued", SERVER)
    assert fault in faults()


def test_a_column_dropped_from_the_entry_hides_nothing(certificate):
    entry = Entry.objects.get(subject="certificates.certificate")
    fields = fields_in(entry.data)
    del fields["last_day"]
    with unguarded():
        sql("UPDATE audit_entry SET data = %s WHERE number = %s", canonical(fields), entry.number)
        rebuild_chain()
    assert lengthen(certificate) in faults()


def test_an_inserted_certificate_is_found_even_with_a_well_formed_entry(world, certificate):
    forged = copy_for(world.mts)
    assert f"Certificate CC/666 of {world.mts} is not in the audit trail." in faults()
    with ledger.writing():
        ledger.enter([forged], "certificate.issued", SERVER)
        announce([world.mts.pk], SERVER)
    assert faults() == [f"Certificate CC/666 of {world.mts} is not what its signature vouches for."]


def test_an_altered_standing_is_found(world, certificate):
    sql("UPDATE certificates_standing SET last_day = %s", in_days(2000))
    assert faults() == [f"The register's line for {world.sm} does not follow from the signed records."]


def test_a_deleted_suspension_is_found(world, certificate):
    suspend(world.ti, world.sm)
    assert faults() == []
    sql("DELETE FROM certificates_suspension")
    assert f"A period off train duty of {world.sm} is in the audit trail, but was deleted." in faults()


def test_a_changed_statement_is_found(world, certificate):
    run_deferred_checks()
    with unguarded():
        Signature.objects.update(content="not even JSON")
    named = f"Signature {certificate.signature_id} of {world.principal}"
    assert f"{named} does not match its statement." in faults()


def test_a_write_during_verification_is_not_held_up_and_raises_no_alarm(transactional_db, world, monkeypatch):
    person, links = world.sm, chain.link_faults

    def write():
        try:
            certify(world, person)
            heads.record(heads.current())
        finally:
            connection.close()

    def links_and_then_a_write():
        yield from links()
        writer = Thread(target=write)
        writer.start()
        writer.join()
        assert not Certificate.objects.exists()

    monkeypatch.setattr(chain, "link_faults", links_and_then_a_write)
    assert faults() == []
    assert Certificate.objects.count() == 1
