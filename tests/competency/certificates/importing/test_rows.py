from datetime import date

import pytest

from competency.certificates.models import Certificate, Extension, Source
from core.sheets import as_moment
from core.staff.models import Person, Policy
from tests.competency.certificates.importing.files import (
    EXTENDED,
    NEWER,
    NO_CERTIFICATE,
    answer,
    load,
    load_file,
    places,
    row,
    tara,
)


def test_a_row_gives_a_person_a_posting_and_cover(world):
    report = load(row(**EXTENDED, email="tara@example.org", medical_due_on="01.01.2027"))
    assert (report.created, report.errors, report.notices) == (1, [], [])
    person, certificate = tara(), Certificate.objects.get()
    assert (person.postings.get().place, person.email) == (world.station, "tara@example.org")
    assert (certificate.source, certificate.signature) == (Source.IMPORT, None)
    assert person.standing.last_day == date(2026, 9, 9)
    moments = ("09.03.2023 23:59", "10.03.2023", "09.09.2026 23:59", "10.09.2026")
    assert [answer(moment) for moment in moments] == ["no_certificate", None, None, "expired"]


@pytest.mark.parametrize("written", ["", "10.03.2026"])
def test_an_empty_last_day_or_the_anniversary_gives_three_years_and_a_notice(written):
    assert places(load(row(last_day=written)).notices) == [(2, "Valid Upto")]
    assert Certificate.objects.get().last_day == date(2026, 3, 9)


def test_an_extension_one_day_over_is_shortened():
    assert places(load(row(**EXTENDED | {"extended_to": "10.03.2027"})).notices) == [(2, "Extended Upto")]
    assert Extension.objects.get().last_day == date(2027, 3, 9)


@pytest.mark.parametrize(
    ("cells", "column", "cause"),
    [
        ({"last_day": "11.03.2026"}, "Valid Upto", "three years"),
        ({"last_day": "09.03.2023"}, "Valid Upto", "before it was issued"),
        ({"issued_on": "02.07.2026", "last_day": ""}, "Issued On", "future"),
        ({"issued_on": ""}, "Issued On", "no day of issue"),
        ({"number": "-"}, "Certificate No", "no number"),
        ({"number": "9" * 61}, "Certificate No", "longer"),
        ({"post": "Cook"}, "Post", "not an operating post"),
        ({"name": ""}, "Name", "empty"),
        ({"grade": "first"}, "Grade", "not a grade"),
        ({"station": ""}, "Station", "empty"),
        ({"station": "PJA"}, "Station", "JPA"),
        ({"employee_id": ""}, "Employee ID", "missing"),
        (EXTENDED | {"extended_to": "11.03.2027"}, "Extended Upto", "one year"),
        (EXTENDED | {"extended_to": "09.03.2026"}, "Extended Upto", "itself runs"),
        (EXTENDED | {"extended_to": ""}, "Extended Upto", "no end date"),
        (EXTENDED | {"grade": "E4"}, "Extended Upto", "no local extension"),
        (EXTENDED | {"post": "Controller"}, "Extended Upto", "no local extension"),
        (EXTENDED | {"extended_on": "02.07.2026"}, "Extension Signed On", "future"),
        (EXTENDED | {"extended_on": "09.03.2023"}, "Extension Signed On", "before its certificate"),
        ({"extended_on": "02.06.2026", "extended_to": "01.06.2026"}, "Extension Signed On", "after its own"),
        ({"revoked_because": "Unfit"}, "Revoked At", "no date"),
        ({"reinstated_at": "01.01.2026"}, "Reinstated At", "earlier date of taking off"),
        ({"issued_at": "09.03.2023 10:00"}, "Time Of Signing", "not on the day"),
    ],
)
def test_a_bad_row_is_named_with_its_column_and_cause_and_nothing_loads(cells, column, cause):
    report = load(row(**cells), row(employee_id="00502", name="Uma Rao", number="Z/9"))
    assert places(report.errors) == [(2, column)]
    assert cause in report.errors[0].message
    assert not Person.objects.exists()


def test_an_undated_extension_covers_from_the_day_of_import_and_is_unchanged_tomorrow(time_machine):
    undated = row(extended_to="09.09.2026")
    assert places(load(undated).notices) == [(2, "Extension Signed On")]
    assert (answer("30.06.2026 23:59"), answer("01.07.2026")) == ("expired", None)
    time_machine.move_to(as_moment("02.07.2026"))
    again = load(undated)
    assert (again.created, again.unchanged, again.notices) == (0, 1, [])


@pytest.mark.parametrize("order", [1, -1])
def test_the_newest_certificate_gives_the_post_in_any_order_of_rows(world, order):
    rows = [row(post="M.T.S.", grade="N-1", left_on="31.12.2026"), row(**NEWER, post="A.S.M.", station="jpb")]
    load(*rows[::order])
    person = tara()
    assert (person.post, person.grade, person.place) == ("ASM", "E1", world.next_station)
    assert person.left_on == date(2026, 12, 31)


@pytest.mark.parametrize(
    ("cells", "column"),
    [
        ({"number": "Z/2"}, "Issued On"),
        ({"last_day": "01.01.2026"}, "Valid Upto"),
        (NEWER | {"name": "Uma Rao"}, "Name"),
        (NEWER | {"left_on": "01.01.2027"}, "Left On"),
        ({"employee_id": "00502", "name": "Uma Rao", "number": "z-1"}, "Certificate No"),
    ],
)
def test_rows_that_cannot_both_hold_are_refused(cells, column):
    assert (3, column) in places(load(row(left_on="31.12.2026"), row(**cells)).errors)


def test_two_institutes_may_use_one_number():
    assert load(row(), row(employee_id="00502", name="Uma Rao", institute="DTC")).created == 2


def test_a_duplicate_row_counts_once():
    report = load(row(), row())
    assert (report.created, report.unchanged, places(report.notices)) == (1, 0, [(3, None)])


def test_an_id_without_its_zeros_is_never_a_second_person():
    assert places(load(row(**NEWER, employee_id="501"), row()).notices) == [(2, "Employee ID")]
    assert tara().certificates.count() == 2


def test_other_institutes_issue_only_before_the_commissioning():
    Policy.objects.create(id=1, commissioned_on=date(2025, 6, 1))
    assert (3, "Issued By") in places(load(row(), row(**NEWER)).errors)
    assert load(row(), row(**NEWER, institute="DFCCIL Training Institute")).created == 2


@pytest.mark.parametrize(
    "headings",
    [
        "S.No,Emp. No,Name of Employee,Desig.,Stn,CC No.,Date of Issue,Next Due",
        "क्रम,पीएफ संख्या,कर्मचारी का नाम,पदनाम,स्टेशन,प्रमाण-पत्र सं.,जारी करने की तारीख,अगली देय तिथि",
    ],
)
def test_headings_are_known_by_their_usual_names(headings):
    report = load_file(f"{headings}\n1,00501,Tara Joshi,Station Master,JPA,Z/1,10/3/23,9-Jan-26\n".encode())
    assert (report.created, len(report.notices)) == (1, 1)
    assert Certificate.objects.get().last_day == date(2026, 1, 9)


def test_an_unknown_heading_over_the_last_day_does_not_give_three_years():
    data = b"ID,Name,Post,Stn,CC No,Issued On,Good For\n00501,Tara Joshi,SM,JPA,Z/1,10.3.23,9.1.24\n"
    assert places(load_file(data).errors) == [(1, "Valid Upto")]


def test_a_person_may_have_no_certificate():
    assert load(row(**NO_CERTIFICATE)).created == 1
    assert answer("01.07.2026") == "no_certificate"
