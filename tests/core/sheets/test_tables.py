import io
from datetime import date

import pytest
import xlsxwriter

from core.errors import Refusal
from core.sheets import Column, RowError, UnmatchedColumns, read_table

COLUMNS = [
    Column("id", "Employee ID", ("Employee ID", "Emp. No", "PF No", "कर्मचारी संख्या"), required=True),
    Column("name", "Name", ("Name", "नाम"), required=True),
    Column("due", "Valid upto", ("Valid upto", "Next Due")),
]
HEADER = "Emp. No,Name,Next Due\n"
ASHA = "00101,Asha,09.03.2027\n"


def read(text, **options):
    return read_table(text.encode(), "staff.csv", COLUMNS, **options)


def read_sheets(**sheets):
    buffer = io.BytesIO()
    with xlsxwriter.Workbook(buffer) as book:
        for title, text in sheets.items():
            sheet = book.add_worksheet(title)
            for number, line in enumerate(text.splitlines()):
                sheet.write_row(number, 0, line.split(","))
    return read_table(buffer.getvalue(), "staff.xlsx", COLUMNS)


def people(table):
    return [(row.number, row.text("id"), row.text("name")) for row in table.rows]


def numbers(problems):
    return [problem.row for problem in problems]


@pytest.mark.parametrize(
    "header", ["NEXT-DUE;name;pf no.", "Valid upto (dd.mm.yyyy);नाम / Name;कर्मचारी संख्या"]
)
def test_headings_match_in_any_order_case_or_language(header):
    table = read(f"{header}\n9.3.27;Verma, Asha;00101")
    assert people(table) == [(2, "00101", "Verma, Asha")]
    assert table.rows[0].date("due") == date(2027, 3, 9)
    assert table.headings["id"] == header.split(";")[2]


def test_every_line_and_column_passed_over_is_listed():
    table = read(
        "Register\n\nS.No.,Emp. No,Name,Next Due,\n1,2,3,4,\n1,00101,Asha,,x\nRegister\n"
        "S.No.,Emp. No,Name,Next Due,\n2,00102,Ravi,,\n3,,,,\n,,Total staff: 2\n,,,Signature of TI\n"
    )
    assert people(table) == [(5, "00101", "Asha"), (8, "00102", "Ravi")]
    assert numbers(table.notices) == [1, 3, 3, 4, 6, 7, 9, 10, 11]
    assert [notice.column for notice in table.notices if notice.column] == ["S.No.", "E"]
    assert (table.header_row, table.errors) == (3, [])


@pytest.mark.parametrize("line", ["Total,14", "कुल: 14", "Prepared by,R. Sharma", "Sd/-", "Note: see over"])
def test_totals_and_signatures_are_notices(line):
    table = read(HEADER + ASHA + line)
    assert (len(table.rows), numbers(table.notices)) == (1, [3])


@pytest.mark.parametrize(
    "line", [",Mala Devi,", "00115", "115,Total", ",Totaram", ",कुलदीप", ",योगेश", "Total,Ravi", "Sign,00115"]
)
def test_a_line_that_might_be_a_person_stays_a_row(line):
    assert [row.number for row in read(HEADER + ASHA + line).rows] == [2, 3]


def test_a_person_above_the_header_is_an_error():
    assert numbers(read("00100,Ravi,\n" + HEADER + ASHA).errors) == [1]


def test_rows_under_rearranged_headings_are_errors():
    table = read(HEADER + ASHA + "Name,Emp. No,Next Due\nRavi,00102,\n")
    assert (len(table.rows), numbers(table.errors)) == (1, [4])


@pytest.mark.parametrize("line", ["00102,Rao, S.,09.03.2027", "00102,Rao, S.,"])
def test_an_unquoted_comma_is_an_error(line):
    table = read(HEADER + ASHA + line)
    assert (len(table.rows), numbers(table.errors)) == (1, [3])


def test_the_table_may_be_on_a_later_sheet():
    table = read_sheets(Cover="Jaipur unit", Blank="", Template=HEADER, Staff=HEADER + ASHA)
    assert people(table) == [(2, "00101", "Asha")]
    assert [notice.message for notice in table.notices] == [
        "Passed over the sheet “Cover”.",
        "Passed over the sheet “Template”.",
    ]


def test_a_second_sheet_of_records_is_an_error_that_names_it():
    [error] = read_sheets(Rewari=HEADER + ASHA, Ateli=HEADER + ASHA).errors
    assert "“Ateli” also holds" in error.message


def test_unknown_headings_are_offered_for_matching():
    text = "Register\nToken,Name\n00101,Asha"
    with pytest.raises(UnmatchedColumns) as caught:
        read(text)
    assert (caught.value.row, caught.value.headings) == (2, ["Token", "Name"])
    assert caught.value.missing == COLUMNS[:1]
    assert people(read(text, matching={"Token": "id"})) == [(3, "00101", "Asha")]


def test_headings_lost_as_question_marks_are_explained():
    with pytest.raises(UnmatchedColumns, match="CSV UTF-8"):
        read("???????? ??????,???\n00101,Asha")


def test_the_proper_name_wins_over_a_looser_one():
    assert people(read("PF No,Employee ID,Name\n7,00101,Asha")) == [(2, "00101", "Asha")]


def test_two_equally_good_headings_are_refused_until_one_is_chosen():
    text = "PF No,Emp. No,Name\n7,00101,Asha"
    with pytest.raises(UnmatchedColumns, match="could both be"):
        read(text)
    assert people(read(text, matching={"Emp. No": "id"})) == [(2, "00101", "Asha")]


def test_claimed_columns_are_not_reported_and_may_not_change():
    text = "Emp. No,Name,1.3.27,Remarks\n00101,Asha\nEmp. No,Name,8.3.27,Remarks\n00101,Asha,N,"
    table = read(text, claim=lambda cell: cell[0].isdigit())
    assert table.others == [(2, "1.3.27"), (3, "Remarks")]
    assert [notice.column for notice in table.notices if notice.column] == ["Remarks"]
    assert table.rows[0].cells[2] == ""
    assert numbers(table.errors) == [4]


@pytest.mark.parametrize(
    ("cell", "cure"),
    [("???? ???", "CSV UTF-8"), ("A\ufffd", "CSV UTF-8"), ("#REF!", "formula"), ("1.2E+11", "as Text")],
)
def test_a_destroyed_cell_is_an_error_under_the_files_own_heading(cell, cure):
    with pytest.raises(RowError, match=cure) as caught:
        read(f"{HEADER}{cell},Asha,").rows[0].text("id")
    assert caught.value.column == "Emp. No"


def test_an_absent_column_is_empty_and_keeps_its_usual_heading():
    [row] = read("Emp. No,Name\n00101,Asha").rows
    assert (row.text("due"), row.date("due"), row.error("due", "No.").column) == ("", None, "Valid upto")


def test_an_empty_file_is_refused():
    with pytest.raises(Refusal, match="is empty"):
        read("\n,,\n")
