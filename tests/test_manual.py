"""The manual's links lead somewhere, and its commands exist."""

import re
from pathlib import Path

import pytest
from django.core.management import get_commands

ROOT = Path(__file__).parent.parent
PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").rglob("*.md"))]


def anchors(page):
    headings = re.findall(r"^#+ (.+)", page.read_text(), re.MULTILINE)
    return {re.sub(r"[^\w\- ]", "", heading.lower()).replace(" ", "-") for heading in headings}


def links(page):
    for link in re.findall(r'(?:\]\(|src=")([^)"\s]+)', page.read_text()):
        path, _hash, anchor = link.partition("#")
        if "://" not in link:
            yield (page.parent / path).resolve() if path else page, anchor


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_links_and_commands_are_real(page):
    dead = [
        (to, anchor)
        for to, anchor in links(page)
        if not to.exists() or (anchor and anchor not in anchors(to))
    ]
    assert dead == []
    text = page.read_text()
    assert set(re.findall(r"(?:^ +|`|bin/|\()dfcc-training ([a-z_]+)", text, re.MULTILINE)) <= set(
        get_commands()
    )
    targets = re.findall(r"^(\w+):", (ROOT / "Makefile").read_text(), re.MULTILINE)
    assert set(re.findall(r"(?:^    |`)make (\w+)", text, re.MULTILINE)) <= set(targets)


def test_the_readme_leads_to_every_page():
    assert set(PAGES[1:]) - {to for to, _anchor in links(PAGES[0])} == set()


def test_every_picture_is_shown_and_can_be_taken_again():
    shown = {to.stem for page in PAGES for to, _anchor in links(page) if to.suffix == ".png"}
    script = (ROOT / "scripts/screenshots.py").read_text()
    assert shown == {picture.stem for picture in (ROOT / "docs/screenshots").iterdir()}
    assert shown == set(re.findall(r'Shot\(\s*"([\w-]+)"', script))


@pytest.mark.parametrize("page", sorted((ROOT / "docs/roles").iterdir()), ids=lambda page: page.name)
def test_a_roles_steps_name_real_buttons(page):
    catalogues = (ROOT / "dfcc_training/locale/hi").rglob("*.po")
    words = "".join(each.read_text(encoding="utf-8") for each in catalogues).replace('"\n"', "")
    labels = re.findall(r"\*\*(.+?)\*\*", page.read_text(encoding="utf-8"))
    assert labels
    assert [label for label in labels if f'"{label}' not in words] == []
