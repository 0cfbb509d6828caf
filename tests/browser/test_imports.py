from core.dates import show_day
from tests.browser.steps import check_page
from tests.competency.roster.steps import covered
from tests.competency.steps import in_days


def attach(page, text):
    page.get_by_label("File").set_input_files(
        {"name": "march.csv", "mimeType": "text/csv", "buffer": text.encode()}
    )


def test_a_keeper_matches_a_column_and_loads_the_covered_duties(world, visit):
    person = covered(world, days=1)
    days = ",".join(show_day(in_days(ahead)) for ahead in (1, 2))
    page = visit(world.keeper, "/imports/")
    check_page(page)
    page.get_by_role("link", name="Import a file").click()
    attach(page, f"Token,Station,Remarks,{days}\n{person.employee_id},JPA,,M,M\n")
    page.get_by_role("button", name="Preview").click()
    page.get_by_label("Employee ID").select_option("Token")
    page.get_by_role("button", name="Continue").click()
    page.get_by_text("SR 93(1)/1").first.wait_for()
    check_page(page)
    page.get_by_role("button", name="Load only the good rows").click()
    page.get_by_text("Loaded march.csv: 1 new").wait_for()
    assert person.duties.get().day == in_days(1)
