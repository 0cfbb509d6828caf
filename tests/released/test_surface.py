"""A program written against a release keeps working."""

import re
from importlib import import_module
from importlib.util import find_spec
from pkgutil import resolve_name

import pytest

from core import moved
from tests.released import surface
from tests.released.releases import RELEASES, of_each_release


def test_the_first_release_is_on_record():
    assert RELEASES[0].facts["commit"].startswith("50cbfd5")


@of_each_release
@pytest.mark.parametrize("kind", surface.KINDS)
def test_all_that_was_released_is_still_there(release, kind, real_sign_in):
    released = release.facts["surface"][kind]
    assert released
    present = surface.described(released) if kind == "python_names" else surface.KINDS[kind]()
    assert list(surface.breaks(released, present)) == []


WAS = {"takes": {"body": False, "body > day": True, "body > note": False}, "in_order": ["a"], "gives": ["id"]}


@pytest.mark.parametrize(
    ("change", "said"),
    [
        ({"takes": {"body": False, "body > day": True}}, ["it no longer takes body > note"]),
        ({"takes": WAS["takes"] | {"body > note": True}}, ["it now needs body > note"]),
        ({"takes": WAS["takes"] | {"body > seen": True}}, ["it now needs body > seen"]),
        ({"takes": WAS["takes"] | {"flag": True}}, ["it now needs flag"]),
        ({"in_order": ["b", "a"]}, ["it no longer begins with a"]),
        ({"gives": ["pk"]}, ["it no longer gives id"]),
        ({"takes": WAS["takes"] | {"body > day": False, "body > new": False, "body > new > x": True}}, []),
        ({"in_order": ["a", "b"], "gives": ["id", "pk"]}, []),
    ],
)
def test_a_loss_is_a_break_and_an_addition_is_not(change, said):
    assert list(surface.breaks({"it": WAS}, {"it": WAS | change})) == said


def test_a_name_that_cannot_be_imported_is_gone():
    released = {"core.dates:today": {}, "core.dates:never": {}, "core.nowhere:today": {}}
    said = ["core.dates:never is gone", "core.nowhere:today is gone"]
    assert list(surface.breaks(released, surface.described(released))) == said


def test_every_old_path_leads_to_something_that_exists():
    for old, new in moved.NAMES.items():
        assert resolve_name(old) is resolve_name(new)
    for old, homes in moved.MODULES.items():
        assert import_module(old).__name__ == old
        assert all(import_module(home).__file__ for home in homes)
    with pytest.raises(AttributeError, match="no_such_name"):
        resolve_name("competency.roster.services.assigning:no_such_name")


def test_the_project_itself_imports_no_old_path():
    def is_there(module, name):
        found = import_module(module)
        if hasattr(found, "__path__") and (inner := find_spec(f"{module}.{name}")):
            return inner.origin
        return name in vars(found)

    old = {*moved.MODULES, *(name.partition(":")[0] for name in moved.NAMES)}
    files = (
        file
        for folder in (*surface.PACKAGES, "tests", "benchmarks")
        for file in (surface.ROOT / folder).rglob("*.py")
    )
    stale = [
        f"{file}: {module}:{name}"
        for file in files
        if "migrations" not in file.parts
        for module, names in re.findall(
            r"^from (\S+) import (\([^)]*\)|.*)", file.read_text("utf-8"), re.MULTILINE
        )
        if module in old
        for name in re.findall(r"(?:^|[(,])\s*(\w+)", names)
        if not is_there(module, name)
    ]
    assert stale == []
