from core.audit.verification import faults
from quizzes.bank.content import Content, Key, Words
from quizzes.bank.models import QuestionVersion
from quizzes.bank.question_types import Type
from quizzes.bank.services import writing
from quizzes.rulebook.models import Clause
from quizzes.rulebook.services.publishing import set_wording
from quizzes.rulebook.shipped import load_books
from tests.quizzes.rulebook.steps import draft, published


def test_published_text_is_held_against_its_acts(world):
    load_books()
    slip = published(world, draft(world))
    shipped, own = Clause.objects.filter(version__slip=None).first(), Clause.objects.get(version__slip=slip)
    for clause in (shipped, own):
        set_wording(actor=world.instructor, clause=clause, official="Stop.", official_hi="")
    assert faults() == []
    Clause.objects.filter(official="Stop.").update(official="Proceed.")
    assert faults() == [
        "Correction slip 50 of DFCR is not as it was published.",
        f"The official wording of {shipped} is not as it was entered.",
    ]


def test_a_question_is_held_against_its_acts(world):
    content = Content(Type.SINGLE, Words("Red means?"), (Words("Stop"), Words("Proceed")), Key(right=(0,)))
    [first] = writing.add_questions(actor=world.instructor, drafts=[writing.Draft(content)])
    writing.edit(actor=world.instructor, version=first, draft=writing.Draft(content, exam_only=True))
    assert faults() == []
    QuestionVersion.objects.filter(number=2).update(key=first.key | {"right": [1]})
    assert faults() == [f"Version 2 of question {first.question_id} is not as it was written."]
