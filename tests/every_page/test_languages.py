import io
import re
from collections import defaultdict

from python_calamine import CalamineWorkbook

from tests.every_page.reading import Page, english_in
from tests.pdfs import texts_of

DEVANAGARI = re.compile("[\u0900-\u097f]")
# Typed during the tour, and kept in no text column: options, rows of files, and forms not yet saved.
ALSO_TYPED = [
    *("red", "green", "yellow", "white", "Because", "Refresher", "Tara Joshi", "rewari - dabla"),
    *("Station Code", "Station Name", "Station", "Section", "Unit", "Corridor"),
    *("Name Oral Total", "Total", "Nobody"),
    # The report of a big import is stored as it was worded for whoever asked, which here was in English.
    *("Station code", "Station name", "Hindi name"),
]
# A report and its printout count as one page, as do two records, and the columns of two files.
SAME_PAGE = re.compile(r"\?.*|print/$|.*(?=/columns/$)|[0-9a-f]{16}|\d+")


def english_among(taken, texts):
    return {text[:120] for text in texts if english_in(text, taken.typed + ALSO_TYPED)}


def report(faults):
    return "\n".join(f"{where}: {text}" for text, where in faults.items())


def test_a_hindi_page_has_no_english_but_what_is_marked_or_was_typed(taken):
    runs = {
        text: sight
        for sight in taken.pages
        for text, language, _markable in Page(sight.body).runs
        if language == "hi"
    }
    faults = {text: runs[text] for text in runs if english_among(taken, [text])}
    assert not faults, report(faults)
    assert len(runs) > 1000


def test_an_english_page_marks_its_hindi(taken):
    runs = [(sight, *run) for sight in taken.pages if sight.language == "en" for run in Page(sight.body).runs]
    hindi = [run for run in runs if DEVANAGARI.search(run[1])]
    faults = {text: sight for sight, text, language, markable in hindi if markable and language != "hi"}
    assert not faults, report(faults)
    assert len(hindi) > 1000


def test_pages_have_titles_of_their_own(taken):
    addresses = defaultdict(set)
    for sight in taken.pages:
        if sight.status == 200 and not sight.sent and b'role="alert"' not in sight.body:
            addresses[Page(sight.body).title].add(SAME_PAGE.sub("", sight.address))
    shared = {title: found for title, found in addresses.items() if len(found) > 1 or title[0] == " "}
    assert not shared, report(shared)


def test_notices_and_mail_are_in_hindi(taken):
    assert english_among(taken, taken.hindi_mail) == set()
    assert len(taken.hindi_mail) > 30


def cells_of(sight):
    if "csv" in sight.content_type:
        return sight.body.decode().splitlines()
    rows = CalamineWorkbook.from_filelike(io.BytesIO(sight.body)).get_sheet_by_index(0).to_python()
    return [str(cell) for row in rows for cell in row]


def test_sheets_are_in_hindi(taken):
    sheets = [
        each for each in taken.sights if each.language == "hi" and re.search("csv|sheet", each.content_type)
    ]
    faults = {text: sheet for sheet in sheets for text in english_among(taken, cells_of(sheet))}
    assert not faults, report(faults)
    assert len(sheets) > 10


def test_an_inquiry_prints_in_hindi_and_a_certificate_in_both_languages(taken):
    def printed(address):
        found = (each for each in taken.sights if re.match(address, each.address) and each.language == "hi")
        return " ".join(texts_of(next(each.body for each in found if "pdf" in each.content_type)))

    # A line may break inside a name, so here each typed word counts by itself.
    typed = {word for text in taken.typed if len(text) < 60 for word in text.split()}
    assert english_in(printed("/inquiry/pdf/"), typed) == []
    certificate = printed(r"/certificates/\d+/pdf/")
    assert "Certificate of competency" in certificate
    assert DEVANAGARI.search(certificate)
