from argparse import ArgumentParser
from contextlib import suppress
from typing import Any

from core.errors import Refusal
from core.imports.commands import ImportCommand, require_database
from quizzes.rulebook.importing import RULES
from quizzes.rulebook.importing.holdings import USUAL_BOOK
from quizzes.rulebook.models import Book
from quizzes.rulebook.shipped import load_books


class Command(ImportCommand):
    help = "Loads a rule book from text, Word or a PDF, split into rules and clauses."
    importer = RULES

    def add_arguments(self, parser: ArgumentParser) -> None:
        super().add_arguments(parser)
        said = "A book's code or title. A new name makes a new book. The DFCR's unless given."
        parser.add_argument("--book", default="", metavar="B", help=said)

    def handle(self, *args: Any, **options: Any) -> None:
        # The import itself reports a database that is not ready.
        with suppress(Refusal):
            require_database()
            # The shipped digests come first, so that the file's text is put beside them.
            if not (options["dry_run"] or Book.objects.filter(code=USUAL_BOOK).exists()):
                load_books()
        book = [f"book={options['book'].replace('=', ' ')}"] if options["book"] else []
        super().handle(*args, **options | {"answer": [*options["answer"], *book]})
