import json
from datetime import date

import pytest

from competency.certificates.importing.columns import COLUMNS
from competency.certificates.importing.exporting import register_sheet
from competency.certificates.importing.holders import pasts_of
from competency.certificates.importing.mobiles import mobile_in
from core.audit import records
from core.audit.hashing import canonical
from core.audit.models import Entry
from core.sheets import Row, read_table, write_sheet
from core.sheets.headers import Matcher
from core.sheets.rows import Layout
from core.staff.models import Person
from core.staff.services.people import change_own_mobile
from tests.competency.certificates.importing.files import load, load_file, row, tara
from tests.tampering import unguarded

NUMBER = "+919876543210"


def read(cell):
    notes = []
    found = mobile_in(Row(2, [cell], Layout({"mobile": 0}, {})), lambda *note: notes.append(note[-1]))
    return found, len(notes)


@pytest.mark.parametrize(
    "cell",
    [
        *(9876543210, 9876543210.0, 919876543210.0, "9876543210.0", "9,87,65,43,210", "9,876,543,210.00"),
        *("9.876543210E+09", "9.19876543210E+11", "09876543210", "0091 9876543210", "+91-98765-43210"),
        *(
            "(+91) 98765 43210",
            "९८७६५४३२१०",
            "Mob. 9876543210",
            "9876543210 (CUG)",
            "\u202a+91 98765\xa043210\u202c",
        ),
    ],
)
def test_a_number_is_read_however_it_is_written(cell):
    assert read(cell) == (NUMBER, 0)


@pytest.mark.parametrize(
    "cell", ["9876543210, 9123456789", "9876543210 9123456789", "011-23456789 / 9876543210"]
)
def test_of_several_the_first_mobile_is_taken_with_a_note(cell):
    assert read(cell) == (NUMBER, 1)


@pytest.mark.parametrize(
    "cell",
    [
        *(
            "9.87654E+09",
            "9.19877E+11",
            919877000000,
            -141884,
            "#NAME?",
            "########",
            "987654321",
            "98765432101",
        ),
        *("011-23456789", "98765ABCDE", "1800 180 1234", date(2027, 3, 9), True, "9" * 5000, "+", "1E+00"),
    ],
    ids=lambda cell: str(cell)[:20],
)
def test_anything_else_is_left_out_with_a_note(cell):
    assert read(cell) == ("", 1)


@pytest.mark.parametrize(
    "headings",
    [
        ["Mob. No."],
        ["CUG No"],
        ["मोबाइल नं."],
        ["Contact Number"],
        ["Phone No", "Mobile"],
        ["PH", "Mobile/CUG No."],
    ],
)
def test_the_usual_headings_and_the_best_of_two(headings):
    assert Matcher(COLUMNS, {}).match(headings) == {"mobile": [len(headings) - 1]}


def test_a_file_that_loaded_before_numbers_were_read_still_loads(world):
    lines = [
        "Emp No,Name,Post,Station,Mobile No,Mobile No,CUG",
        "501,Tara,SM,JPA,-do-,,",
        "502,Uma,SM,JPA,#REF!,1,2",
        "503,Ved,SM,JPA,9876543210,,",
        "503,Ved,SM,JPA,9123456789,,",
        "504,Zoya,SM,JPA,NA,,",
        ",,,,9876543210,,",
    ]
    report = load_file("\n".join(lines).encode())
    assert report.errors == []
    assert [each.row for each in report.notices if each.column == "Mobile No" and each.row > 1][:2] == [2, 3]
    loaded = Person.objects.filter(employee_id__in=["501", "502", "503", "504"])
    assert [person.mobile for person in loaded] == ["", "", NUMBER, ""]


@pytest.mark.parametrize("ending", [".csv", ".xlsx"])
def test_an_export_reads_back(world, ending):
    numbers = {world.sm: NUMBER, world.mts: "+9779841234567"}
    for person, number in numbers.items():
        change_own_mobile(actor=person, mobile=number)
    people = Person.objects.exclude(mobile="")
    table = read_table(write_sheet(*register_sheet(people), ending=ending), f"register{ending}", COLUMNS)
    assert {mobile_in(each, pytest.fail) for each in table.rows} == {*numbers.values()}


def test_a_file_fills_an_empty_number_and_never_undoes_the_persons_own(world):
    load(row())
    load(row(mobile="9876543210"))
    assert tara().mobile == NUMBER
    for own in ("+919123456789", ""):
        change_own_mobile(actor=tara(), mobile=own)
        report = load(row(mobile="9876543210"))
        assert tara().mobile == own
        assert any("The staff list keeps" in each.message for each in report.notices)


def test_entries_from_before_the_column_are_no_fault(world):
    entries = Entry.objects.filter(subject="staff.person", subject_id=world.sm.pk)
    with unguarded():
        for entry in entries:
            older = {name: value for name, value in json.loads(entry.data).items() if name != "mobile"}
            entries.filter(pk=entry.pk).update(data=canonical(older))
    assert "mobile" not in pasts_of([world.sm.pk])[world.sm.pk].set_by_hand
    assert list(records.faults(Person)) == []
    Person.objects.filter(pk=world.sm.pk).update(mobile=NUMBER)
    assert ["Mobile number" in str(fault) for fault in records.faults(Person)] == [True]
