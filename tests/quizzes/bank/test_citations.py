from dataclasses import replace

import pytest
from django.core.management import call_command

from core.dates import today
from core.errors import Refusal
from quizzes.bank.citations import Citations, cited_in
from quizzes.bank.importing.exporting import entries_of
from quizzes.bank.models import QuestionVersion
from quizzes.bank.services import Draft, add_questions, approve, edit
from quizzes.bank.services.attaching import attach_cited
from quizzes.rulebook.shipped import load_books
from tests.core.imports.steps import run_json, saved
from tests.pages import text_of
from tests.quizzes.bank.steps import drawable, slip_in
from tests.quizzes.rulebook.steps import draft, published

SHEET = "Type,Question,Answer,Rule\nTrue or false,Is the lamp lit?,True,{}\n"


def current():
    return QuestionVersion.objects.current().get()


@pytest.mark.parametrize(
    ("cited", "found"),
    [
        ("g.r. 199 (4)", "GR 199(4)"),
        ("Rule 199(5)", "GR 199(5)"),
        ("199", "GR 199"),
        ("जीआर १९९(४)", "GR 199(4)"),
        ("GR 199(4)(a)(i)", "GR 199(4)"),
        ("GR 199(9)", "GR 199"),
        ("GR 1994", "None"),
        ("SR 199(4)", "None"),
        ("GR 199/1", "None"),
        ("()", "None"),
    ],
)
def test_a_citation_finds_its_clause_or_what_encloses_it(rule, cited, found):
    assert str(Citations(today()).nearest(cited)) == found


def test_the_text_in_force_comes_before_one_that_is_to_come(rule):
    slip_in(5, rule, {"(4)": "Later", "(7)": "New"})
    book = Citations(today())
    assert [book.named(each).clause.digest for each in ("GR 199(4)", "GR 199", "GR 199(7)")] == [
        "Go at 25 kmph",
        "Go at 25 kmph",
        "New",
    ]


@pytest.mark.parametrize(
    ("text", "cited"),
    [
        ("As per G.R. 199(4), how fast? See GR 199.", "G.R. 199(4)"),
        ("SR 93(1)/1 के अनुसार", "SR 93(1)/1"),
        ("Does GR 199 or GR 218 apply?", ""),
        ("Sr. 2: signals are shown under Rule 242 at TSR 4", ""),
    ],
)
def test_a_questions_text_counts_only_if_it_cites_one_thing(text, cited):
    assert cited_in(text) == cited


@pytest.mark.parametrize(
    "file",
    [
        SHEET.format("SR 900/1(a)"),
        "$CATEGORY: top/SR 900/1(a)\nIs it lit? {T}",
        "Under SR 900/1(a), is it lit? {T}",
    ],
    ids=["column", "category", "text"],
)
def test_a_question_loaded_first_attaches_when_its_rule_comes(world, tmp_path, client_of, file):
    load_books()
    path = saved(tmp_path, file)
    [notice] = run_json("import_questions", path)[1]["notices"]
    assert "attached to it once it is loaded" in notice["message"]
    assert entries_of([current()])[0].rule == "SR 900/1(a)"
    assert "attached to SR 900/1(a) once" in text_of(
        client_of(world.instructor).get(current().get_absolute_url())
    )
    [approval] = approve(actor=world.principal, versions=[current()])

    published(world, draft(world, "add", "SR 900/1"))
    assert (current().reference, current().number) == ("SR 900/1(a)", 2)
    assert drawable(for_exam=True) == [approval.version]
    assert attach_cited(actor=world.instructor) == []
    report = run_json("import_questions", path)[1]
    assert (report["unchanged"], report["notices"]) == (1, [])
    approve(actor=world.principal, versions=[current()])
    assert drawable(for_exam=True) == [current()]
    call_command("verify_audit")


def test_its_author_still_may_not_approve_it_and_can_detach_it_for_good(world, version):
    [added] = add_questions(actor=world.instructor, drafts=[Draft(version.content, cited="GR 199(5)")])
    [attached] = attach_cited(actor=world.principal)
    assert attached.question == added.question
    with pytest.raises(Refusal):
        approve(actor=world.instructor, versions=[attached])
    edit(actor=world.instructor, version=attached, draft=replace(Draft.of(attached), clause=None))
    assert attach_cited(actor=world.principal) == []


def test_it_attaches_too_when_the_rule_comes_in_a_book(world, tmp_path):
    load_books()
    run_json("import_questions", saved(tmp_path, SHEET.format("GR 7(2)(a)")))
    (book := tmp_path / "book.txt").write_text(
        "7. Lamps.—(1) Clean it.\n(2) Then,— (a) light it; and (b) go."
    )
    run_json("import_rules", book, "--dry-run")
    assert current().clause is None
    for _again in range(2):
        run_json("import_rules", book)
        assert (current().reference, current().number) == ("GR 7(2)(a)", 2)
    call_command("verify_audit")
