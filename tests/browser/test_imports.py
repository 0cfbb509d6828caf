from core.dates import show_day
from core.imports.jobs import queueing
from core.imports.tasks import run_jobs
from tests.browser.steps import check_page
from tests.competency.certificates.importing.files import row, sheet
from tests.competency.roster.steps import covered
from tests.competency.steps import in_days
from tests.world import PASSWORD


def attach(page, text):
    page.get_by_label("File").set_input_files(
        {"name": "march.csv", "mimeType": "text/csv", "buffer": text.encode()}
    )


def test_a_keeper_matches_a_column_and_loads_the_covered_duties(world, visit):
    person = covered(world, days=1)
    days = ",".join(show_day(in_days(ahead)) for ahead in (1, 2))
    page = visit(world.keeper, "/imports/")
    check_page(page)
    page.locator("main").get_by_role("link", name="Roster").click()
    attach(page, f"Token,Station,Remarks,{days}\n{person.employee_id},JPA,,M,M\n")
    page.get_by_role("button", name="Preview").click()
    page.get_by_label("Employee ID").select_option("Token")
    page.get_by_role("button", name="Continue").click()
    page.get_by_text("SR 93(1)/1").first.wait_for()
    check_page(page)
    page.get_by_role("button", name="Load only the good rows").click()
    page.get_by_text("Loaded march.csv: 1 new").wait_for()
    assert person.duties.get().day == in_days(1)


def test_a_principal_watches_a_big_register_load(world, visit, monkeypatch):
    monkeypatch.setattr(queueing, "BIG_BYTES", 0)
    assert world.station
    page = visit(world.principal, "/imports/register/")
    attach(page, sheet(row()).decode())
    page.get_by_role("button", name="Preview").click()
    page.get_by_role("progressbar", name="Waiting for its turn").wait_for()
    check_page(page)
    run_jobs()
    page.get_by_text("Ready to load").wait_for()
    check_page(page)
    page.get_by_role("button", name="Review and sign").click()
    page.get_by_label("Your password").fill(PASSWORD)
    page.get_by_role("button", name="Sign", exact=True).click()
    page.get_by_text("Loading the file").wait_for()
    run_jobs()
    page.get_by_text("Loaded", exact=True).wait_for()
    check_page(page)
