import json
from io import StringIO

import pytest
from django.core.management import CommandError, call_command

from core.audit.ledger import System
from core.imports.importer import Source
from core.imports.services import run_import
from quizzes.bank.models import QuestionVersion
from quizzes.rulebook.auditing import altered_slips, altered_wording
from quizzes.rulebook.importing import RULES
from quizzes.rulebook.models import Book, Clause, Rule, Slip
from tests.pdfs import pdf_of
from tests.quizzes.files.papers import paragraph, table, word_file
from tests.quizzes.rulebook.steps import draft, published
from tests.quizzes.steps import load_shipped

pytestmark = pytest.mark.usefixtures("book")
TEA = "CHAPTER II\nDRINKS\n7. Tea.—(1) Boil it for 1.5 minutes.\n(2) Serve,— (a) a cup; and (b) a bun."
CHAI = "अध्याय २\nपेय\n७. चाय.—(१) चाय उबालें।\n(२) परोसें— (क) एक कप; (ख) एक बन।"


def load(text, **answers):
    source = Source(text if isinstance(text, bytes) else text.encode(), "book", answers)
    report = run_import(actor=System.COMMAND_LINE, importer=RULES, source=source).report
    assert [*altered_wording(), *altered_slips()] == []
    return report


def wording(reference, column="official"):
    return dict(Rule.objects.get(reference=reference).latest_version().clauses.values_list("label", column))


def test_the_command_prints_the_rules_and_loads_them_once(tmp_path):
    def run(*flags):
        call_command("import_rules", tmp_path / "book.txt", "--json", *flags, stdout=(out := StringIO()))
        return json.loads(out.getvalue())

    (tmp_path / "book.txt").write_text(TEA, encoding="utf-16")
    [rule] = run("--dry-run")["rules"]
    assert (rule["reference"], rule["title"], rule["chapter"]) == ("GR 7", "Tea", "CHAPTER II: DRINKS")
    assert rule["clauses"][2:] == [
        {"reference": "GR 7(2)(a)", "text": "a cup; and"},
        {"reference": "GR 7(2)(b)", "text": "a bun."},
    ]
    assert not Rule.objects.filter(reference="GR 7").exists()
    assert [(each["created"], each["unchanged"]) for each in (run(), run())] == [(1, 0), (0, 1)]
    assert Rule.objects.get(reference="GR 7").book.code == "DFCR"
    # Another book may use the same number.
    for created in (1, 0):
        other = run("--book", "Museum")
        assert (other["created"], other["rules"][0]["reference"]) == (created, "Museum GR 7")
    assert not Book.objects.get(code="Museum").in_exams
    (tmp_path / "book.txt").write_text("No rules here.")
    with pytest.raises(CommandError):
        run()


def test_a_digest_gains_its_official_wording_and_keeps_its_questions():
    load_shipped()
    questions = QuestionVersion.objects.filter(clause__version__rule__reference="GR 199")
    ties, digests = set(questions.values_list("pk", "clause")), wording("GR 199", "digest")
    report = load("199. Tea.—(1) Boil.\n(2) Pour.\n(3) Serve,— (a) a cup; (b) a bun.")
    now = wording("GR 199")
    assert (report.created, now["(2)"], now["(3)(b)"], now["(4)"]) == (1, "Pour.", "a bun.", "")
    assert list(now).index("(3)") + 1 == list(now).index("(3)(a)")
    assert wording("GR 199", "digest") == digests | {"(3)": ""}
    assert ties == set(questions.values_list("pk", "clause")) != set()
    assert "GR 199(1)(a)" in report.notices[0].message


@pytest.mark.parametrize("files", [(TEA, CHAI), (CHAI, TEA), (f"{CHAI}\n{TEA}",)])
def test_hindi_and_english_join_in_one_rule(files):
    assert [load(each).created for each in files] == [1] * len(files)
    rule = Rule.objects.get(reference="GR 7")
    assert (rule.chapter_hi, rule.latest_version().title_hi) == ("अध्याय २: पेय", "चाय")
    assert (wording("GR 7")["(2)(b)"], wording("GR 7", "official_hi")["(2)(b)"]) == ("a bun.", "एक बन।")
    assert {(each.created, each.offered) for each in map(load, files)} == {(0, 0)}


def test_hindi_letters_join_english_numbers():
    load("SR 7(1)/1 Cups:-\n1. Wash.\n2. Dry.")
    load("स.नि. 7 (1)/1 कप:-\n(क) धोएँ।\n(ख) सुखाएँ।")
    assert wording("SR 7(1)/1", "official_hi") == {"(1)": "धोएँ।", "(2)": "सुखाएँ।"}


def test_changed_wording_waits_in_one_draft_slip_until_it_is_published(world):
    load(f"{TEA}\n{CHAI}")
    assert load(TEA.replace(",—", " :-")).unchanged == 1
    changed, hindi = TEA.replace("1.5", "15"), CHAI.replace("उबालें", "देर तक उबालें")
    assert [load(each).offered for each in (changed, changed, hindi, hindi)] == [1, 0, 1, 0]
    assert wording("GR 7")["(1)"] == "Boil it for 1.5 minutes."
    published(world, Slip.objects.drafts().get())
    assert wording("GR 7")["(1)"] == "Boil it for 15 minutes."
    assert list(wording("GR 7", "official_hi").values())[:2] == ["चाय देर तक उबालें।", "परोसें—"]
    assert load(changed).unchanged == 1
    old = load(TEA)
    assert (old.unchanged, Slip.objects.drafts().count()) == (1, 0)
    assert "earlier wording" in old.notices[0].message


def test_an_extract_changes_only_its_own_sub_rule():
    load(f"{TEA}\n{CHAI}")
    assert load("GR 7(1) Boil it for 1.5 minutes.").unchanged == 1
    assert load("GR 7(1) The cook shall not boil it.").offered == 1
    clauses = Slip.objects.drafts().get().versions.get().clauses.values_list("official", "official_hi")
    assert list(clauses[:2]) == [("The cook shall not boil it.", ""), ("Serve,—", "परोसें—")]


def test_a_sub_rule_that_is_held_apart_takes_its_own_text():
    text = "218. Tea.—(4) Boil.\n(5) Serving it. - (a) a cup;\n(b) a bun.\n(6) Rinse."
    assert (load(text).created, load(text).unchanged) == (1, 1)
    assert wording("GR 218") == {"(4)": "Boil.", "(6)": "Rinse."}
    assert list(wording("GR 218(5)").items())[:2] == [("(a)", "a cup;"), ("(b)", "a bun.")]


def test_an_old_book_does_not_word_a_rule_that_a_slip_replaced():
    text = "156. Tea.—(1) Boil.\n(2) Pour."
    assert [ask.answer for ask in load(text).asks] == ["DFCR", "old"]
    assert wording("GR 156(1)") == {"": ""}
    load(text, **{"wording:GR 156(1)": "new"})
    assert wording("GR 156(1)") == {"": "Boil."}


def test_each_wording_finds_its_own_version():
    load(
        "SR 13(3)/1 Tea:-\ni. Boil.\nii. Pour:\na. slowly;\nb. fully.\nSd/\n"
        "SR 13(3)/1 Tea:-\n1. Steep.\n2. Sip."
    )
    worded = Clause.objects.exclude(official="").values_list("official", "version__slip__number")
    assert {("Boil.", 4), ("Steep.", 8)} < set(worded)


def test_a_slip_published_here_can_gain_wording_but_no_clause(world):
    published(world, draft(world, "add", "SR 7(1)/1"))
    assert load("SR 7(1)/1 Cups:-\n(a) Wash.\n(b) Dry.").offered == 1
    assert load("SR 7(1)/1 Cups:-\n(a) Wash.").created == 1
    assert wording("SR 7(1)/1") == {"(a)": "Wash."}


def test_paragraphs_go_to_the_book_that_has_them():
    text = "19. Tea:\n19.1. Boil.\n19.2. Pour.\n\nNote: Mind the cat."
    assert "No book was given" in load(text).notices[0].message
    assert "No book was given" not in str(load(text, book="IR").notices)
    assert load(text, book="DFCR").extra["rules"][0]["reference"] == "GR 19"
    assert {k: v for k, v in wording("Para 19").items() if v} == {
        ".1": "Boil.",
        ".2": "Pour.",
        " Note": "Mind the cat.",
    }


def test_rules_numbered_by_chapter_stand_in_order():
    load("3.9 Tea.—Boil.\nS.R. 3.9.2 Fill it.\nS.R. 3.9.10 Heat it.\n3.10 Cups.—Dry.", book="Museum")
    listed = Book.objects.get(code="Museum").rules.values_list("reference", flat=True)
    assert list(listed) == ["GR 3.9", "SR 3.9.2", "SR 3.9.10", "GR 3.10"]


def test_a_number_given_twice_keeps_the_file_out():
    report = load("7. Tea.—Boil it.\n8. Cups.—Dry them.\n8. Buns.—Bake them.")
    assert [(each.row, each.column) for each in report.errors] == [(3, "GR 8")]
    assert not Rule.objects.filter(reference="GR 7").exists()


def test_tampering_with_loaded_wording_is_found():
    load(TEA)
    Clause.objects.filter(official="a bun.").update(official="a cake.")
    assert len(list(altered_wording())) == 1


def test_words_automatic_numbers_and_tables_are_read():
    parts = [paragraph("*Tea*", level=0), paragraph("Boil it;", level=1), paragraph("Use these:", level=1)]
    parts += [
        table(["Cup", "Size", "Lid"], ["Red", "Big", "No"]),
        paragraph("*Cups*", level=0),
        paragraph("Dry them."),
    ]
    assert load(word_file(*parts)).created == 2
    assert wording("GR 1") == {"(a)": "Boil it;", "(b)": "Use these:\nCup | Size | Lid\nRed | Big | No"}


def test_a_pdf_is_read_without_its_heads_and_a_scanned_page_is_named():
    page = '#set page(header: [Museum handbook], numbering: "1")'
    lines = ["7\\. Tea.—(1) The cook shall boil the", "#pagebreak()", "water well.", "(2) He shall pour it."]
    report = load(pdf_of("\n\n".join([page, *lines, "#pagebreak()", "#rect()"])))
    assert wording("GR 7") == {"(1)": "The cook shall boil the water well.", "(2)": "He shall pour it."}
    assert "may be scans: 3." in report.notices[0].message


@pytest.mark.parametrize(
    ("data", "cause"),
    [
        (lambda: pdf_of("#rect() Scanned"), "only pictures"),
        (lambda: b"\xff\xd8\xff\xe0", "only pictures"),
        (lambda: b"{\\rtf1 7. Tea}", "Save it as .docx"),
        (lambda: b"", "No rule was found"),
        (lambda: b"7. Tea.- ???? ???? ??", "letters were lost"),
        (lambda: b"7. Tea.- " + b"Boil it " * 2000, "Divide this one"),
        (lambda: b"7. Tea.- " + b"(a)" * 300_000, "too much text"),
    ],
)
def test_what_cannot_be_read_is_refused_with_its_cause(data, cause):
    report = load(data())
    assert cause in report.errors[0].message
    assert (report.created, "rules" in report.as_json()) == (0, True)
