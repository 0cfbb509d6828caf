import io
import zipfile
from datetime import date, time

import pytest
import xlsxwriter
import xlwt

from core.errors import Refusal
from core.sheets import as_time, decode, limits, read_grids

TEXT = "ID,नाम\n00101,दीप्ति शर्मा\n"
ODS = """<office:document-content xmlns:office="urn:oasis:names:tc:opendocument:xmlns:office:1.0"
 xmlns:table="urn:oasis:names:tc:opendocument:xmlns:table:1.0"
 xmlns:text="urn:oasis:names:tc:opendocument:xmlns:text:1.0"
 xmlns:calcext="urn:org:documentfoundation:names:experimental:calc:xmlns:calcext:1.0"
><office:body><office:spreadsheet><table:table table:name="Staff">{}</table:table
></office:spreadsheet></office:body></office:document-content>"""


def rows(data):
    return [(number, list(cells)) for number, cells in read_grids(data, "staff")[0].rows]


def refusal(data):
    with pytest.raises(Refusal) as caught:
        read_grids(data, "staff")
    return caught.value


def xlsx(fill):
    buffer = io.BytesIO()
    with xlsxwriter.Workbook(buffer) as book:
        fill(book, book.add_worksheet())
    return buffer.getvalue()


def zipped(members):
    buffer = io.BytesIO()
    with zipfile.ZipFile(buffer, "w", zipfile.ZIP_DEFLATED) as archive:
        for name, content in members.items():
            archive.writestr(name, content)
    return buffer.getvalue()


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-le", "utf-16-be"])
@pytest.mark.parametrize("delimiter", ",;\t")
@pytest.mark.parametrize("ending", ["\n", "\r\n", "\r"])
def test_encoding_delimiter_and_line_ending_make_no_difference(encoding, delimiter, ending):
    data = TEXT.replace(",", delimiter).replace("\n", ending).encode(encoding)
    assert rows(data) == [(1, ["ID", "नाम"]), (2, ["00101", "दीप्ति शर्मा"])]


def test_windows_text_is_decoded():
    assert decode("D’Souza".encode("cp1252")) == "D’Souza"


def test_one_bad_byte_leaves_the_hindi_whole():
    assert decode("राव".encode() + b"\xff") == "राव\ufffd"


def test_a_declared_delimiter_is_honoured():
    assert rows(b"sep=;\na,b,c;d\n") == [(1, ["a,b,c", "d"])]


def test_rows_are_numbered_as_a_spreadsheet_shows_them():
    assert rows(b'a,b\n\n"c\nd",e\n"f" ,g') == [(1, ["a", "b"]), (3, ["c\nd", "e"]), (4, ["f ", "g"])]


@pytest.mark.parametrize("rest", [b"2,Ravi\n", b'2,"Ravi\n'])
def test_a_stray_quotation_mark_cannot_swallow_the_next_person(rest):
    assert "Row 2 of staff opens a quotation mark" in str(refusal(b'ID,Name\n1,"Asha\n' + rest))


def test_xlsx_keeps_row_numbers_and_errors_and_fills_merged_cells_down():
    def fill(book, sheet):
        sheet.merge_range("B3:B5", "REJN")
        sheet.write("C3", date(2024, 3, 10), book.add_format({"num_format": "dd.mm.yy"}))
        sheet.write_formula("C4", "=NA()", None, "#N/A")

    assert rows(xlsx(fill)) == [(3, ["", "REJN", date(2024, 3, 10)]), (4, ["", "REJN", "#N/A"])]


@pytest.mark.parametrize("style", ["hh:mm", "[h]:mm"])
def test_time_cells_are_times_up_to_midnight(style):
    data = xlsx(
        lambda book, sheet: sheet.write_row("A1", [0, 22 / 24, 1], book.add_format({"num_format": style}))
    )
    assert [as_time(cell) for cell in rows(data)[0][1]] == [time(0), time(22), time(0)]


def test_xls_fills_merged_cells_down():
    book, buffer = xlwt.Workbook(), io.BytesIO()
    sheet = book.add_sheet("Staff")
    sheet.write_merge(1, 2, 0, 0, "REJN")
    sheet.write(1, 1, "दीप्ति")
    sheet.write(2, 1, date(2024, 3, 10), xlwt.easyxf(num_format_str="DD-MM-YY"))
    book.save(buffer)
    assert rows(buffer.getvalue()) == [(2, ["REJN", "दीप्ति"]), (3, ["REJN", date(2024, 3, 10)])]


def test_xls_keeps_errors():
    book, buffer = xlwt.Workbook(), io.BytesIO()
    sheet = book.add_sheet("Staff")
    sheet.write(0, 0, "00101")
    sheet.row(0).set_cell_error(1, "#N/A!")
    book.save(buffer)
    assert rows(buffer.getvalue()) == [(1, ["00101", "#N/A"])]


def test_ods_keeps_errors_and_fills_merged_cells_down():
    cell = '<table:table-cell office:value-type="string" {}><text:p>{}</text:p></table:table-cell>'.format
    row = "<table:table-row>{}{}</table:table-row>".format
    body = row(cell('table:number-rows-spanned="2"', "REJN"), cell("", "Asha"))
    body += row(
        "<table:covered-table-cell/>", cell('office:string-value="" calcext:value-type="error"', "#N/A")
    )
    members = {
        "mimetype": "application/vnd.oasis.opendocument.spreadsheet",
        "META-INF/manifest.xml": "<manifest/>",
        "content.xml": ODS.format(body),
    }
    assert rows(zipped(members)) == [(1, ["REJN", "Asha"]), (2, ["REJN", "#N/A"])]


@pytest.mark.parametrize(
    "data",
    [b"%PDF-1.7", b"<html><table>", b"PK\x03\x04cut", bytes(range(256)), zipped({"letter.txt": "Sir"})],
)
def test_what_is_no_spreadsheet_is_refused(data):
    assert refusal(data).code == "unreadable_file"


def test_a_file_past_20_mb_is_refused():
    assert "larger than 20 MB" in str(refusal(b"a" * (limits.MAX_BYTES + 1)))


def test_a_file_that_unpacks_too_far_is_refused(monkeypatch):
    monkeypatch.setattr(limits, "MAX_UNPACKED_BYTES", 1000)
    assert "unpacks" in str(refusal(zipped({"content.xml": "a" * 1001})))


def test_too_many_rows_are_refused(monkeypatch):
    monkeypatch.setattr(limits, "MAX_ROWS", 2)
    assert len(rows(b"a\n" * 3)) == 3
    assert refusal(b"a\n" * 4).code == "too_many_rows"
    assert refusal(xlsx(lambda book, sheet: sheet.write_column("A1", "abcd"))).code == "too_many_rows"


def test_a_stray_cell_in_the_far_corner_is_refused_and_the_server_lives():
    def fill(book, sheet):
        sheet.write("A1", "ID")
        sheet.write("XFD1048576", "x")

    assert refusal(xlsx(fill)).code == "too_many_cells"
