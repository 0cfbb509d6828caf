"""A whole rule book from a file."""

from django.utils.translation import gettext_lazy as _

from core.imports.importer import Importer, register
from quizzes.rulebook.importing.files import parse
from quizzes.rulebook.importing.mending import mend_page
from quizzes.rulebook.importing.planning import plan
from quizzes.rulebook.models import EDITORS

RULES = register(
    Importer(
        name="rules",
        title=_("Rule book"),
        help=_(
            "The official text in English or Hindi, from Word, a PDF or plain text. "
            "It is split into rules and clauses, which you can check and mend before saving."
        ),
        roles=EDITORS,
        plan=plan,
        parse=parse,
        takes_text=True,
        empty_extra={"rules": []},
        preview_template="rulebook/tree.html",
        mend=mend_page,
    )
)
