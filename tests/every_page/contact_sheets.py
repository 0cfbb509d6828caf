"""Pictures of every kind of page, for a person to look at. `scripts/screenshots.py --every-page` runs it."""

import os
import re
from io import BytesIO
from itertools import product
from pathlib import Path

from PIL import Image, ImageDraw

from tests.every_page.test_in_a_browser import Screen, kinds_of

TALLEST, GAP, LABEL = 1100, 12, 26
# For each width: the columns and rows of a sheet, and how many times smaller a page is drawn.
GRIDS = {360: (8, 1, 1), 1280: (3, 3, 2)}


def picture_of(screen, sight, width, scheme):
    screen.open(sight)
    screen.show(width, scheme)
    page = screen.page
    page.set_viewport_size({"width": width, "height": 640})
    height = page.evaluate("document.fonts.ready.then(() => document.documentElement.scrollHeight)")
    # The window is as tall as the picture, so that the menu lies at its foot.
    page.set_viewport_size({"width": width, "height": min(height, TALLEST)})
    return Image.open(BytesIO(page.screenshot()))


def sheet_of(pictures, width):
    columns, rows, smaller = GRIDS[width]
    across, down = width // smaller + GAP, TALLEST // smaller + LABEL + GAP
    sheet = Image.new("RGB", (columns * across, rows * down), "#555")
    for place, (sight, picture) in enumerate(pictures):
        left, top = place % columns * across, place // columns * down
        label = Image.new("RGB", (across - GAP, LABEL), "#555")
        ImageDraw.Draw(label).text((2, 4), f"{sight.address} {sight.sent}", fill="white", font_size=15)
        sheet.paste(label, (left, top))
        sheet.paste(picture.reduce(smaller), (left, top + LABEL))
    return sheet


def test_contact_sheets_are_written(taken, browser):
    folder, only = Path(os.environ["SHEETS_FOLDER"]), os.environ["SHEETS_ONLY"]
    folder.mkdir(parents=True, exist_ok=True)
    kinds, index = sorted(kinds_of(taken.pages), key=lambda sight: sight.address), []
    with browser.new_page() as page:
        screen = Screen(page)
        for width, language, scheme in product(GRIDS, ("en", "hi"), ("light", "dark")):
            look, size = f"{width}-{language}-{scheme}", GRIDS[width][0] * GRIDS[width][1]
            sights = [each for each in kinds if each.language == language]
            sights = [each for each in sights if re.search(only, f"{look} {each.address}")]
            for number, first in enumerate(range(0, len(sights), size), 1):
                name, shown = f"{look}-{number:02}.png", sights[first : first + size]
                pictures = [(sight, picture_of(screen, sight, width, scheme)) for sight in shown]
                sheet_of(pictures, width).save(folder / name, compress_level=1)
                index += [f"{name} {sight}\n" for sight in shown]
    assert index, f"No page matches {only}"
    (folder / "index.txt").write_text("".join(index))
