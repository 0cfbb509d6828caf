from io import BytesIO

import pytest
from xlsxwriter import Workbook

from core.sheets import Column, read_table, write_sheet
from tests.refusals import refused

pytestmark = pytest.mark.django_db


def test_a_small_workbook_with_one_far_cell_is_refused():
    file = BytesIO()
    with Workbook(file) as book:
        sheet = book.add_worksheet()
        sheet.write_column("A1", ["ID", "1"])
        sheet.write("XFD1200", "x")
    with refused("too_many_cells"):
        read_table(file.getvalue(), "far.xlsx", [Column("id", "ID")])


@pytest.mark.parametrize("text", ["x" * 32_768, "🚂" * 16_384], ids=["letters", "emoji"])
def test_a_cell_too_long_for_excel_is_refused_and_whole_in_csv(text):
    with refused("cell_too_long"):
        write_sheet(["Remark"], [[text]], ending=".xlsx")
    assert text in write_sheet(["Remark"], [[text]], ending=".csv").decode()
