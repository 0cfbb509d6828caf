"""What a file would do to the book, rule by rule."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from functools import partial
from pathlib import PurePath

from django.utils.translation import gettext as _

from core.documents.word import OBJECT
from core.errors import Refusal
from core.imports.asking import Ask, Asker
from core.imports.importer import Plan, Report, Source
from core.imports.loads import any_entry_of
from core.sheets import Problem
from core.staff.models import Actor, Signature
from core.staff.signing import Fact
from core.text import tidy
from quizzes.rulebook.importing import outlines, services
from quizzes.rulebook.importing.changes import Changes
from quizzes.rulebook.importing.files import parse
from quizzes.rulebook.importing.holdings import USUAL_BOOK, Holdings
from quizzes.rulebook.importing.passed_over import notices_on
from quizzes.rulebook.importing.placing import Outcome, Placed, Placer
from quizzes.rulebook.importing.splitter.book import Passage
from quizzes.rulebook.importing.tree import Branch, as_json, as_shown
from quizzes.rulebook.models import Book, BookAct

BOOK = "book"


def plan(source: Source, actor: Actor) -> Plan:
    def apply(actor: Actor, _signature: Signature | None) -> None:
        # Drafts are not in the ledger, so only a plan made under its lock is sure to have seen them.
        services.save(actor=actor, changes=_Planner(source).changes)

    return Plan(_Planner(source).report(), apply, is_outdated_by=any_entry_of(BookAct))


class _Planner:
    def __init__(self, source: Source) -> None:
        document, holdings = source.parsed(parse), Holdings()
        self.source, self.notices, self.errors = source, list(notices_on(document)), list[Problem]()
        given, passages = tidy(source.matching.get(BOOK, "")), document.split.passages
        self.changes = Changes(holdings, holdings.book_named(given or holdings.likely_book(passages)))
        if not given and self.changes.book.code != USUAL_BOOK:
            message = _(
                "No book was given. These paragraphs are already in “%(book)s”, so they go there. "
                "If they are the DFCR's, name that book."
            )
            self.notices.append(Problem(passages[0].line, "", message % {"book": self.changes.book}))
        self.asks = [self._which_book(holdings.books)]
        asker = Asker(source.matching, self.asks)
        self.placers = [Placer(self.changes, asker, column) for column in ("official", "official_hi")]
        self.branches = [branch for each in document.split.passages for branch in self._branches(each)]

    def report(self) -> Report:
        rules = {each: set[str]() for each in Outcome}
        for branch in self.branches:
            rules[branch.outcome].add(branch.reference)
        created, changed = rules[Outcome.NEW] | rules[Outcome.WORDED], rules[Outcome.CHANGED]
        return Report(
            created=len(created),
            unchanged=len(rules[Outcome.SAME] - created - changed),
            offered=len(changed),
            notices=self.notices,
            errors=self.errors,
            asks=self.asks,
            facts=[
                Fact("book", _("Book"), str(self.changes.book)),
                Fact("worded", _("Rules that gain official wording"), len(rules[Outcome.WORDED])),
                Fact("changed", _("Rules that go to a draft slip"), len(changed)),
            ],
            extra={"rules": as_json(self.branches)},
            records=[as_shown(branch) for branch in self.branches],
        )

    def _which_book(self, books: Sequence[Book]) -> Ask:
        book = self.changes.book
        new = PurePath(self.source.tidy_name).stem if book.pk else book.title
        choices = {each.code: str(each) for each in books}
        choices.setdefault(new, _("A new book, “%(name)s”") % {"name": new})
        return Ask(BOOK, _("Which book is it?"), choices, book.code if book.pk else new, lasting=False)

    def _branches(self, read: Passage) -> Iterator[Branch]:
        key = outlines.key_of(read)
        mend = self.source.matching.get(key, "").strip()
        outline = mend if mend not in ("", outlines.LEFT_OUT) else outlines.outline_of(read)
        branch = Branch(read, self._reference(read), Outcome.LEFT_OUT, key, outline, bool(mend), read.clauses)
        if mend:
            self._tell(branch, _("It is taken as an instructor mended it, and not as the file has it."))
        if mend == outlines.LEFT_OUT:
            yield branch
            return
        try:
            passages = outlines.mended(read, mend) if mend else [read]
        except Refusal as refusal:
            yield self._refused(branch, refusal)
            return
        for passage in passages:
            own = replace(
                branch, passage=passage, reference=self._reference(passage), clauses=passage.clauses
            )
            try:
                yield self._placed(own)
            except Refusal as refusal:
                yield self._refused(own, refusal)

    def _placed(self, branch: Branch) -> Branch:
        passage, changes = self._without_pictures(branch), self.changes
        outlines.check_fit_to_keep(passage)
        if not passage.clauses:
            self._tell(branch, _("It has a heading but no text, so it is left out."))
            return branch
        placer, placed = self.placers[passage.hindi], list[Placed]()
        parts = list(changes.holdings.parts_of(branch.reference, passage, changes.book))
        for part in parts:
            placed.append(placer.place(part, passage.line, partial(self._tell, branch)))
            changes.place_under(part.rule, passage.chapter, placer.column)
        outcome = min((each.outcome for each in placed), key=list(Outcome).index)
        clauses = placed[0].clauses if parts[0].rule.reference == branch.reference else passage.clauses
        return replace(branch, outcome=outcome, clauses=clauses, version=placed[-1].text)

    def _without_pictures(self, branch: Branch) -> Passage:
        passage = branch.passage
        if not any(OBJECT in text for text in (passage.title, *passage.clauses.values())):
            return passage
        message = _("It has a picture, a symbol or a formula, which cannot be read. “[…]” marks its place.")
        self._tell(branch, message)
        clauses = {label: text.replace(OBJECT, "[…]") for label, text in passage.clauses.items()}
        return replace(passage, title=passage.title.replace(OBJECT, ""), clauses=clauses)

    def _reference(self, passage: Passage) -> str:
        return self.changes.holdings.reference_of(passage, self.changes.book)

    def _tell(self, branch: Branch, message: str) -> None:
        self.notices.append(Problem(branch.passage.line, branch.reference, message))

    def _refused(self, branch: Branch, refusal: Refusal) -> Branch:
        self.errors.append(Problem(branch.passage.line, branch.reference, str(refusal)))
        return replace(branch, outcome=Outcome.REFUSED)
