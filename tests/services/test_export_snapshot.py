import csv
from concurrent.futures import ThreadPoolExecutor

import pytest
from django.core.management import call_command
from django.db import connections

from competency.certificates.importing import exporting
from tests.competency.roster.steps import covered
from tests.competency.steps import suspend
from tests.services.processes import PATIENCE

pytestmark = [pytest.mark.services, pytest.mark.django_db(transaction=True)]


def test_an_export_is_of_one_moment_and_holds_up_no_writer(world, tmp_path, monkeypatch):
    person, safety, books_of = covered(world), world.safety, exporting.books_of

    def suspensions_exported():
        call_command("export_register", path := tmp_path / "register.csv")
        with path.open(encoding="utf-8-sig") as file:
            return [row["Employee ID"] for row in csv.DictReader(file) if row["Suspended At"]]

    def suspend_elsewhere():
        try:
            suspend(safety, person)
        finally:
            connections.close_all()

    def books_after_a_write(people):
        elsewhere.submit(suspend_elsewhere).result(PATIENCE)
        return books_of(people)

    with ThreadPoolExecutor(1) as elsewhere, monkeypatch.context() as patch:
        patch.setattr(exporting, "books_of", books_after_a_write)
        assert suspensions_exported() == []
    assert suspensions_exported() == [person.employee_id]
