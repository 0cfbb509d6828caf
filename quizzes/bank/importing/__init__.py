"""Question files into the bank, and out of it."""

from django.utils.translation import gettext_lazy as _

from core.imports.importer import Importer, register
from quizzes.bank.formats.columns import COLUMNS
from quizzes.bank.importing.planning import parse, plan
from quizzes.bank.models import APPROVERS

QUESTIONS = register(
    Importer(
        name="questions",
        title=_("Questions"),
        help=_(
            "A typed paper in Word, PDF or text, a sheet with a row for each question, GIFT or Moodle XML. "
            "They are open for practice at once, and for exams once a second person approves them."
        ),
        roles=APPROVERS,
        plan=plan,
        columns=COLUMNS,
        parse=parse,
        takes_text=True,
        empty_extra={"skipped": [], "questions": []},
        preview_template="imports/questions.html",
        layout_help=_(
            "In a sheet, give each option a column, and the answer as the option's letter, number or text. "
            "Headings may be in English or Hindi, in any order."
        ),
    )
)
