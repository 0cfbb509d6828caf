"""Rosters as offices keep them. It is 9 March 2027."""

import pytest
from django.core.files.uploadedfile import SimpleUploadedFile

from competency.roster.importing.checking import check_file
from core.imports.importer import Source
from tests.competency.roster.steps import covered
from tests.pages import text_of
from tests.workbooks import Styled, workbook
from tests.world import SERVER

MARCH = "Roster for March 2027\nEmp ID,Station,1,2\nS1,JPA,M,\n"


@pytest.fixture(autouse=True)
def _staff(world):
    for name in ("S1", "S2"):
        covered(world, employee_id=name)


def checked(file):
    check = check_file(
        actor=SERVER, source=Source(file if isinstance(file, bytes) else file.encode(), "file")
    )
    duties = [f"{each.starts:%d.%m %H}-{each.ends:%H}" for each in check.duties]
    return duties, [each.message for each in check.report.errors]


@pytest.mark.parametrize(
    "file",
    [
        MARCH + "\nRoster for April 2027\nEmp ID,Station,1,2\nS1,JPA,,E",
        MARCH + "Station: JPA,,Month: April 2027\nS1,JPA,,E",
        MARCH + "अप्रैल 2027\nS1,JPA,,E",
        MARCH + "Jaipur station\nDuty roster 04/2027\nStation,Emp ID,2,3\nJPA,S1,E,",
        "Emp ID,Station,Month,1,2\nS1,JPA,March 2027,M,\nS1,JPA,Apr-27,,E",
        ",,March 2027\nEmp ID,Station,1,2,3\n,,Mon,Tue,Wed\nS1,JPA,M,,\n"
        ",,April 2027\nEmp ID,Station,1,2,3\nS1,JPA,,E,",
        "Emp ID,Station,March 2027,,\n,,1,2,3\nS1,JPA,M,,\nEmp ID,Station,April 2027,,\n,,1,2,3\nS1,JPA,,E,",
    ],
)
def test_each_block_is_read_under_its_own_month(file):
    assert checked(file) == (["01.03 06-14", "02.04 14-22"], [])


def test_a_second_page_carries_on_the_month_but_cannot_repeat_a_persons_days():
    assert checked(MARCH + "Emp ID,Station,1,2\nS2,JPA,,E") == (["01.03 06-14", "02.03 14-22"], [])
    assert checked(MARCH + "Emp ID,Station,3,4\nS1,JPA,,E") == (["01.03 06-14", "04.03 14-22"], [])
    for title in ("", "Roster for April\n"):
        duties, errors = checked(f"{MARCH}{title}Emp ID,Station,1,2\nS1,JPA,,E")
        assert (duties, len(errors)) == (["01.03 06-14"], 1)


def test_a_note_that_names_a_month_is_no_title():
    assert checked(MARCH + "Note: duty changes from April 2027\nS2,JPA,,E")[0] == [
        "01.03 06-14",
        "02.03 14-22",
    ]


def test_a_shift_merged_across_days_is_worked_on_each():
    rows = [["March 2027"], ["Emp ID", "Station", 8, 9, 10], ["S1", "JPA", Styled("M", {}, 3)]]
    assert checked(workbook(a=rows)) == (["08.03 06-14", "09.03 06-14", "10.03 06-14"], [])


def cell(text):
    return checked(f"March 2027\nEmp ID,Station,1\nS1,JPA,{text}")


@pytest.mark.parametrize("code", ["W/O", "OFF", "C/R", "Rest", "CL", "LAP", "P/L", "TRG", "विश्राम", "छुट्टी"])
def test_days_off(code):
    assert cell(code) == ([], [])


@pytest.mark.parametrize(
    ("text", "hours"),
    [
        ("06/14", ["06-14"]),
        ("2200/0600", ["22-06"]),
        ("6-14", ["06-14"]),
        ("10:00-10:00", ["10-10"]),
        ("2:00-10:00", ["02-10"]),
        ("9am-5pm", ["09-17"]),
        ("M/N", ["06-14", "22-06"]),
    ],
)
def test_hours(text, hours):
    assert cell(text) == ([f"01.03 {each}" for each in hours], [])


@pytest.mark.parametrize("text", ["9-5", "10 to 6", "9:30-5:30", "2-10", "8-8", "2-10 pm", "6/2"])
def test_hours_by_the_twelve_hour_clock_are_not_guessed(text):
    assert "24-hour times" in cell(text)[1][0]


def test_nor_in_columns_of_their_own():
    assert "24-hour times" in checked("Emp ID,Date,From,To\nS1,01.03.2027,9,5")[1][0]


def test_an_unknown_code_is_asked_once_and_remembered_for_that_person_alone(world, client_of):
    def upload(client):
        file = SimpleUploadedFile("a.csv", b"April 2027\nEmp ID,Station,1,2\nS1,JPA,DAY,day")
        return client.post("/imports/roster/", {"file": file}).url

    keeper, ti = client_of(world.keeper), client_of(world.ti)
    assert text_of(keeper.get(url := upload(keeper))).count("What does “DAY” stand for?") == 1
    assert "Ready to load" in text_of(keeper.post(url, {"code:day": "M"}, follow=True))
    assert "Ready to load" in text_of(keeper.get(url := upload(keeper)))
    assert "Ready to load" not in text_of(ti.get(upload(ti)))
    assert "14:00" in text_of(keeper.post(url, {"code:day": "E"}, follow=True))


def test_the_long_form_may_repeat_its_headings():
    page = "Emp ID,Date,From,To\nS1,0{}.03.2027,06:00,14:00\n"
    assert checked(page.format(1) + page.format(2)) == (["01.03 06-14", "02.03 06-14"], [])
