"""What clerks and their programs do to a table. It is read as the clean one, or refused."""

import io
from datetime import date

import pytest
import xlsxwriter

from competency.certificates.importing.columns import COLUMNS
from core.errors import Refusal
from core.sheets import RowError, as_date, read_table

HEADER = "Emp No,Name,Post,Stn,Issued On,Valid Upto"


def read(*lines, encoding="utf-8"):
    return read_table("\n".join(lines).encode(encoding), "staff.xls", COLUMNS)


def workbook(*sheets, hidden=None):
    buffer = io.BytesIO()
    with xlsxwriter.Workbook(buffer, {"default_date_format": "dd/mm/yyyy"}) as book:
        for place, rows in enumerate(sheets):
            sheet = book.add_worksheet()
            for number, cells in enumerate([HEADER.split(","), *rows]):
                sheet.write_row(number, 0, cells)
            sheet.hide() if place == hidden else sheet.activate()
    return read_table(buffer.getvalue(), "staff.xlsx", COLUMNS)


def days(table, key="issued_on"):
    def day(row):
        try:
            return f"{row.date(key):%d %b}"
        except RowError:
            return None

    return [day(row) for row in table.rows]


@pytest.mark.parametrize(
    ("cells", "expected"),
    [
        (
            "03/04/2024|04/13/2024|05/05/2024|3 Apr 2024|2024-04-03",
            [None, None, "05 May", "03 Apr", "03 Apr"],
        ),
        ("3-4-24 06:00|4-13-24 06:00", [None, None]),
        ("03/04/2024|04/13/2024|04/14/2024|17/04/2024|03.04.2024", [None, None, None, "17 Apr", None]),
        ("03.04.2024|04/13/2024", ["03 Apr", None]),
        ("03/04/2024|04/13/2024|17/04/2024", ["03 Apr", None, "17 Apr"]),
    ],
)
def test_no_date_is_taken_as_day_first_in_a_month_first_column(cells, expected):
    assert days(read(HEADER, *(f"101,Asha,SM,JPA,{cell}," for cell in cells.split("|")))) == expected


def test_one_month_first_column_casts_doubt_on_the_next():
    [row] = read(HEADER, "101,Asha,SM,JPA,05/01/2024,04/30/2027").rows
    with pytest.raises(RowError, match="as “04/30/2027” in row 2 has"):
        row.date("issued_on")


@pytest.mark.parametrize(
    ("last", "first_day"), [("17/04/2024", None), ("04/17/2024", None), ("17.04.2024", "01 Apr")]
)
def test_dates_that_a_spreadsheet_half_converted_are_refused(last, first_day):
    cells = [date(2024, 4, 1), date(2024, 4, 2), date(2024, 4, 3), last]
    assert days(workbook([["101", "Asha", "SM", "JPA", cell] for cell in cells]))[0] == first_day


@pytest.mark.parametrize(
    "mark", ["-do-", "--DO--", "- do -", "Do.", '""""', "''", "〃", "तदैव", "Same as above"]
)
def test_a_ditto_mark_is_the_value_above(mark):
    table = read(HEADER, "101,Asha,SM,JPA,,", f"102,Ravi,SM,{mark},,", f"103,Om,SM,{mark},,")
    assert [row.text("station") for row in table.rows] == ["JPA"] * 3
    assert [(notice.row, notice.column) for notice in table.notices] == [(3, "Stn")]


@pytest.mark.parametrize("above", [[], ["101,Asha,SM,,,"], ["101,Asha,SM,JPA,,", "102,Rao, S,SM,JPB,,"]])
def test_a_ditto_mark_with_nothing_readable_above_is_an_error(above):
    error = read(HEADER, *above, "103,Om,SM,-do-,,").errors[-1]
    assert (error.row, error.column) == (len(above) + 2, "Stn")


def test_stray_apostrophes_are_dropped_from_codes_and_dates_but_not_names():
    [row] = read(HEADER, "00101',Das',SM,'DO,'3.4.24,").rows
    assert [row.text(key) for key in ("employee_id", "name", "station")] == ["00101", "Das'", "DO"]
    assert row.date("issued_on") == date(2024, 4, 3)


@pytest.mark.parametrize("under", [",,,", ",Name,Post,Stn"])
def test_headings_on_two_lines_are_put_together_even_when_repeated(under):
    header = [
        "Emp No,Name,Post,Stn,Certificate,,,Extension,,Safety camp",
        f"{under},No,Date,Valid upto,Date,Valid upto,Valid upto",
    ]
    line = "101,Asha,SM,JPA,Z/1,1.1.24,2.1.24,3.1.24,4.1.24,5.1.24"
    table = read("Register", *header, line, *header, line)
    keys = ("issued_on", "last_day", "extended_on", "extended_to")
    assert [[row.date(key).day for key in keys] for row in table.rows] == [[1, 2, 3, 4]] * 2
    assert (table.errors, table.passed_over) == ([], ["Safety camp Valid upto"])


PAGE = (
    "<html><style>td {}</style><table><tr><td colspan=4>Register<tr><th>Stn<th>Emp<br>No<th>Name<th>Post"
    "<tr><td rowspan=2>JPA</td><td>00101</td><td><b>D&#39;</b>Souza&nbsp;</td><td>SM</td></tr>"
    "<tr><td>00102<td>दीप्ति<td>SM"
)


def test_a_web_page_named_xls_is_read():
    rows = read(PAGE + "</table>").rows
    assert [(row.number, row.text("station"), row.text("employee_id"), row.text("name")) for row in rows] == [
        (3, "JPA", "00101", "D'Souza"),
        (4, "JPA", "00102", "दीप्ति"),
    ]


def test_a_web_page_that_was_cut_short_is_refused():
    with pytest.raises(Refusal, match="damaged"):
        read(PAGE)


def test_a_hidden_sheet_is_never_read_in_place_of_the_one_in_view():
    table = workbook([["101", "Old", "SM", "JPA"]], [["101", "Asha", "SM", "JPA"]], hidden=0)
    assert table.rows[0].text("name") == "Asha"
    assert "Unhide" in table.errors[0].message


@pytest.mark.parametrize(
    ("name", "encoding"),
    [
        ("Иван", "cp1251"),
        ("山田太郎", "shift_jis"),
        ("عمران", "cp1256"),
        ("José", "cp850"),
        ("José", "mac_roman"),
        ("D’Souza", "mac_roman"),
        ("Dâ€™Souza", "utf-8"),
        ("Jos? Rao", "ascii"),
    ],
)
def test_a_name_in_another_code_page_is_refused(name, encoding):
    [row] = read(HEADER, f"101,{name},SM,JPA,,", encoding=encoding).rows
    with pytest.raises(RowError, match="CSV UTF-8"):
        row.name("name")


def test_western_letters_are_read_and_shown_for_checking():
    table = read(HEADER, "101,José D’Conceição,SM,JPA,,", encoding="cp1252")
    assert table.rows[0].name("name") == "José D’Conceição"
    assert "“José”" in table.notices[0].message


@pytest.mark.parametrize(
    "cell",
    [
        *("17th of July 2020", "2020-Jul-17", "17\\07\\2020", "17.07.2020 (Fri)", "Fri. 17 Jul. 2020"),
        *("शुक्रवार, 17 जुलाई 2020", "17-जुल॰-20", "\u200e17-\u200e07-\u200e2020", "17‑07‑2020"),
    ],
)
def test_rarer_ways_of_writing_a_date_are_read(cell):
    assert as_date(cell) == date(2020, 7, 17)


def test_short_forms_in_headings_are_understood():
    table = read("कर्मचारी सं०,Name of Emp.,Desig.,Stn.,Comp. Cert. No.,Issuing Auth.,Dt. of Extn.")
    assert list(table.headings) == [
        "employee_id",
        "name",
        "post",
        "station",
        "number",
        "institute",
        "extended_on",
    ]


@pytest.mark.parametrize("cell", ["-NIL-", "N / A", "शून्य", "...", "…"])
def test_rarer_words_for_nothing_are_empty(cell):
    assert as_date(cell) is None


@pytest.mark.parametrize(
    "foot",
    [
        "Contd...",
        "*** End of Report ***",
        "Sd/-|Station Master",
        ",(R. K. Sharma)|,TI/Rewari",
        "Signature|(Om)",
    ],
)
def test_a_signature_block_is_passed_over_line_by_line(foot):
    table = read(HEADER, "101,Asha,SM,JPA,,", *foot.split("|"))
    assert (len(table.rows), len(table.notices)) == (1, len(foot.split("|")))


@pytest.mark.parametrize("foot", [",(Mala Devi)", ",Mala Devi|Signature", "Sd/-|,Mala,Station Master"])
def test_a_name_near_a_signature_might_still_be_a_person(foot):
    assert len(read(HEADER, "101,Asha,SM,JPA,,", *foot.split("|")).rows) == 2
