import io
import re
import zipfile
from datetime import UTC, date, datetime, time

import pytest

from core.errors import Refusal
from core.sheets import read_grids, sheet_response, write_sheet

TEXTS = ["=1+1", "+91", "-5 km", "@home", "'=1", "'007", '="007"', "00101", "दीप्ति", 'a,"b"\nc', "<r>&</r>"]


@pytest.mark.parametrize("ending", [".csv", ".tsv", ".xlsx"])
def test_text_survives_a_round_trip(ending):
    data = write_sheet(["Text", "No"], ([text, "1"] for text in TEXTS), ending=ending)
    assert [cells[0] for _, cells in read_grids(data, "out")[0].rows[1:]] == TEXTS


def test_csv_has_a_mark_indian_dates_and_no_live_formula():
    row = [date(2027, 3, 9), datetime(2027, 3, 9, 20, tzinfo=UTC), time(6), None, -2, "=1"]
    data = write_sheet(["A"], [row], ending=".csv")
    assert data.decode() == "\ufeffA\r\n09.03.2027,2027-03-10T01:30:00+05:30,06:00,,-2,'=1\r\n"


def test_xlsx_has_real_dates_and_no_formula():
    data = write_sheet(["A", "B"], [[date(2027, 3, 9), "=1"]], ending=".xlsx", title="Due: 2027/28")
    [grid] = read_grids(data, "out")
    assert (grid.title, grid.rows[1]) == ("Due 2027 28", (2, [date(2027, 3, 9), "=1"]))
    assert b"<f>" not in zipfile.ZipFile(io.BytesIO(data)).read("xl/worksheets/sheet1.xml")


def test_xlsx_columns_fit_their_text_and_print_on_one_width():
    rows = [["Assistant station master", date(2027, 3, 9), "x" * 400]]
    data = write_sheet(["Post", "Day", "Why"], rows, ending=".xlsx")
    xml = zipfile.ZipFile(io.BytesIO(data)).read("xl/worksheets/sheet1.xml").decode()
    assert re.findall(r'<col [^>]*width="(\d+)', xml) == ["26", "12", "50"]
    for part in ('<autoFilter ref="A1:C2"', 'fitToPage="1"', 'orientation="landscape"'):
        assert part in xml


def test_an_unknown_ending_is_refused():
    with pytest.raises(Refusal, match="cannot be saved as"):
        write_sheet(["A"], [], ending=".pdf")


def test_a_download_is_an_attachment():
    response = sheet_response("due.csv", ["A"], [[1]])
    assert response["Content-Disposition"] == 'attachment; filename="due.csv"'
    assert response.content.decode("utf-8-sig") == "A\r\n1\r\n"
