"""A cell means what the user sees."""

import io
import zipfile

import pytest

from core.sheets import Column, RowError, read_table
from tests.workbooks import Styled, workbook

COLUMNS = [Column("id", "ID", required=True), Column("day", "Day")]


def first_row(data):
    return read_table(data, "file", COLUMNS).rows[0]


@pytest.mark.parametrize(
    ("value", "form", "seen"),
    [
        (123, "00000", "00123"),
        (123456, "00000", "123456"),
        (123, '"E"0000', "E0123"),
        (123, "00\\-000", "00-123"),
        (0.85, "0%", "85%"),
        (0.07, "0.0%", "7.0%"),
        (0.125, "0%", "12.5%"),
        (30, '0" kmph"', "30 kmph"),
        (1500, "#,##0.00", "1500"),
        (123, "0", "123"),
    ],
)
def test_a_number_format_that_says_more_is_kept(value, form, seen):
    assert first_row(workbook(a=[["ID"], [Styled(value, {"num_format": form})]])).text("id") == seen


@pytest.mark.parametrize("value", [901, "901", ["901", " 902"]])
def test_a_struck_out_cell_is_refused(value):
    with pytest.raises(RowError, match="struck out"):
        first_row(workbook(a=[["ID"], [Styled(value, {"font_strikeout": True})]])).text("id")


def test_a_record_merged_across_fills_its_columns_and_a_band_is_passed_over():
    rows = [["ID", "Day", "Also"], [Styled("Part B", {}, 3)], ["1", Styled("x", {}, 2)]]
    table = read_table(workbook(a=rows), "file", COLUMNS)
    assert [list(row.cells) for row in table.rows] == [["1", "x", "x"]]


def test_a_web_page_is_seen_likewise():
    page = "<table><tr><td>ID<td>Day<td>Also<tr><td><s>1</s><td colspan=2>x</table>"
    row = first_row(page.encode())
    assert row.cells[1:] == ["x", "x"]
    with pytest.raises(RowError, match="struck out"):
        row.text("id")


def test_an_opendocument_sheet_is_seen_likewise():
    def cell(text, more='office:value-type="string"'):
        return f"<table:table-cell {more}><text:p>{text}</text:p></table:table-cell>"

    rows = [
        cell("ID") + cell("Day"),
        cell("00123", 'office:value-type="float" office:value="123"')
        + cell("85%", 'office:value-type="percentage" office:value="0.85"'),
        cell("9", 'table:style-name="gone" office:value-type="string"'),
    ]
    names = ("office", "table", "text", "style")
    spaces = " ".join(f'xmlns:{name}="urn:oasis:names:tc:opendocument:xmlns:{name}:1.0"' for name in names)
    file = io.BytesIO()
    with zipfile.ZipFile(file, "w") as archive:
        archive.writestr("mimetype", "application/vnd.oasis.opendocument.spreadsheet")
        archive.writestr("META-INF/manifest.xml", "<manifest/>")
        archive.writestr(
            "content.xml",
            f'<office:document-content {spaces}><office:automatic-styles><style:style style:name="gone">'
            '<style:text-properties style:text-line-through-style="solid"/></style:style>'
            '</office:automatic-styles><office:body><office:spreadsheet><table:table table:name="a">'
            + "".join(f"<table:table-row>{row}</table:table-row>" for row in rows)
            + "</table:table></office:spreadsheet></office:body></office:document-content>",
        )
    kept, struck = read_table(file.getvalue(), "file", COLUMNS).rows
    assert (kept.text("id"), kept.text("day")) == ("00123", "85%")
    with pytest.raises(RowError, match="struck out"):
        struck.text("id")
