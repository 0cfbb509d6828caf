import pytest

from competency.certificates.models import Certificate
from core.staff.models import Person
from tests.competency.certificates.importing.files import (
    EXTENDED,
    NEWER,
    NO_CERTIFICATE,
    answer,
    load,
    load_file,
    row,
    sheet,
)

UMA = row(employee_id="00502", name="Uma Rao", number="Z/9")


@pytest.mark.parametrize(
    "bad",
    [
        NEWER | {"last_day": "31.11.2025"},
        NEWER | {"employee_id": ""},
        NEWER | {"extended_to": "soon"},
        {"revoked_at": "last May"},
        NO_CERTIFICATE | {"suspended_at": "last May"},
        NO_CERTIFICATE | {"left_on": "last May"},
    ],
)
def test_a_skipped_row_never_lets_an_older_certificate_stand(bad):
    report = load(row(), row(**bad), UMA, skip_bad_rows=True)
    assert (report.created, [error.row for error in report.errors]) == (1, [2, 3])
    assert "row 3" in report.errors[0].message
    assert Person.objects.get().name == "Uma Rao"


def test_a_line_with_too_many_cells_holds_back_its_person():
    data = sheet(row(), UMA) + b"00501,Joshi, Tara" + b",x" * 30
    assert load_file(data, skip_bad_rows=True).created == 1
    assert Person.objects.get().name == "Uma Rao"


def test_a_bad_extension_does_not_hold_back_its_certificate():
    report = load(row(), row(**EXTENDED | {"extended_to": "01.01.2030"}), skip_bad_rows=True)
    assert (report.created, report.refused, Certificate.objects.count()) == (1, 1, 1)


def test_a_good_suspension_still_loads_beside_a_bad_row():
    load(row())
    suspended = row(**NO_CERTIFICATE, suspended_at="01.01.2026")
    report = load(suspended, row(**EXTENDED), row(**NEWER, grade="?"), skip_bad_rows=True)
    assert [error.row for error in report.errors] == [3, 4]
    assert "keeps the validity already on record" in report.notices[0].message
    assert answer("02.01.2026") == "suspended"
