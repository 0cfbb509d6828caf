import shutil

import pytest
from django.core.management import call_command

from competency.oversight.checklists import shipped
from competency.oversight.checklists.queries import clauses_in_force, latest_of
from competency.oversight.checklists.services import set_retired
from competency.oversight.models import Checklist, ChecklistItem, ChecklistVersion
from core.audit.models import Entry
from tests.competency.oversight.checklists.steps import written
from tests.world import SERVER


@pytest.fixture
def corrected(world, tmp_path, monkeypatch):
    """Loads this release's lists, and puts in their place those of a release that rewords one."""
    shipped.load(SERVER)
    folder = shutil.copytree(shipped.DATA, tmp_path / "data")
    file = folder / "shunting.yaml"
    file.write_text(file.read_text().replace("Oversees in person", "Personally oversees"))
    monkeypatch.setattr(shipped, "DATA", folder)
    return Checklist.objects.get(key="shunting")


def test_the_command_loads_four_lists_in_both_languages_on_clauses_in_force_once(world):
    call_command("load_rulebook", verbosity=0)
    versions = ChecklistVersion.objects.current()
    assert {each.checklist.key for each in versions} == {
        "shunting",
        "securing-points",
        "material-train",
        "high-wind",
    }
    assert all(each.title and each.title_hi and each.written_by is None for each in versions)
    in_force = set(clauses_in_force())
    assert all(each.text and each.text_hi and each.clause in in_force for each in ChecklistItem.objects.all())
    entries = Entry.objects.count()
    assert shipped.load(SERVER) == 0
    assert Entry.objects.count() == entries
    call_command("verify_audit")


def test_a_corrected_list_becomes_a_new_version_and_stays_retired(world, corrected):
    set_retired(actor=world.instructor, checklist=corrected, retired=True)
    assert shipped.load(SERVER) == 1
    assert latest_of(corrected).items.filter(text__startswith="Personally").exists()
    assert Checklist.objects.get(key="shunting").retired


def test_a_list_edited_here_is_left_alone(world, corrected):
    ours = written(world, corrected)
    assert shipped.load(SERVER) == 0
    assert latest_of(corrected) == ours
