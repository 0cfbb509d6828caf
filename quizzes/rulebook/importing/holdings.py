"""What the books hold, read once, and where in them a rule of the file belongs."""

import re
from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from itertools import chain, count

from core.text import match_key, tidy
from quizzes.rulebook.importing.rules import steps_of
from quizzes.rulebook.importing.splitter.book import Passage
from quizzes.rulebook.importing.splitter.titles import split_title
from quizzes.rulebook.models import Book, Clause, Rule, RuleVersion
from quizzes.rulebook.rules import number_parts, place_in_book

USUAL_BOOK = "DFCR"


@dataclass(eq=False)
class Text:
    """A version with its clauses, as stored or as they are to be."""

    version: RuleVersion
    clauses: dict[str, Clause] = field(default_factory=dict)

    @property
    def is_draft(self) -> bool:
        return bool(self.version.slip and self.version.slip.is_draft)

    @property
    def is_sealed(self) -> bool:
        """Published here by a slip, whose title and list of clauses are in the ledger."""
        return not (self.version.is_shipped or self.is_draft)

    def wording(self, column: str, scope: str = "") -> dict[str, str]:
        return {
            label: getattr(each, column) for label, each in self.clauses.items() if label.startswith(scope)
        }


@dataclass(frozen=True)
class Part:
    """What a rule of the file says of one rule of the book."""

    rule: Rule
    title: str
    clauses: Mapping[str, str]
    # The label of the one clause that it speaks of, where it is only an extract.
    scope: str = ""
    # The book holds this sub-rule as a rule of its own.
    is_piece: bool = False


def _key(reference: str) -> str:
    return " ".join(number_parts(reference))


def _whole(reference: str) -> str:
    """GR 218(5) is a piece of GR 218. SR 93(1)/1 is whole."""
    return re.sub(r"(?:\([^()]+\))+$", "", reference)


class Holdings:
    def __init__(self) -> None:
        self.books = list(Book.objects.order_by("pk"))
        rules = {rule.pk: rule for rule in Rule.objects.select_related("book")}
        self._rules = {_key(rule.reference): rule for rule in rules.values()}
        self._owners = {_key(_whole(rule.reference)): rule.book.code for rule in rules.values()}
        self._in_pieces = {
            _key(_whole(each.reference)) for each in rules.values() if each.reference[-1:] == ")"
        }
        self._in_paras = {each.book.code for each in rules.values() if each.reference.startswith("Para")}
        texts = {version.pk: Text(version) for version in RuleVersion.objects.select_related("slip")}
        for clause in Clause.objects.order_by("position").iterator():
            if text := texts.get(clause.version_id):
                text.clauses[clause.label] = clause
        # By reference, and oldest first.
        self.published: defaultdict[str, list[Text]] = defaultdict(list)
        self.drafts: defaultdict[str, list[Text]] = defaultdict(list)
        for text in sorted(texts.values(), key=lambda text: text.version.turn):
            if rule := rules.get(text.version.rule_id):
                text.version.rule = rule
                (self.drafts if text.is_draft else self.published)[rule.reference].append(text)

    def book_named(self, name: str) -> Book:
        """Or else a new one, not yet saved. It stays out of exams unless a paper pattern names its rules."""
        name = tidy(name)[:200].strip()
        for book in self.books:
            if match_key(name) in {
                match_key(each) for each in (book.code, book.title, book.title_hi) if each
            }:
                return book
        taken = {book.code for book in self.books}
        codes = chain([name[:20].strip()], (f"{name[:16]} {number}" for number in count(2)))
        code = next(each for each in codes if each not in taken)
        return Book(code=code, title=name, in_exams=code == USUAL_BOOK)

    def likely_book(self, passages: Sequence[Passage]) -> str:
        """The DFCR's, unless these are paragraphs that another book already has."""
        owners = {
            self._owners.get(_key(f"Para {each.number}")) if _is_para(each) else None for each in passages
        }
        return (owners.pop() if len(owners) == 1 else None) or USUAL_BOOK

    def reference_of(self, passage: Passage, book: Book) -> str:
        """A number that another book has is told apart by this book's code."""
        is_para = _is_para(passage) or (book.code in self._in_paras and passage.number.isdecimal())
        kind = passage.kind or ("Para" if is_para and book.code != USUAL_BOOK else "GR")
        if not passage.kind and self._owners.get(_key(_whole(f"GR {passage.number}"))) == book.code:
            kind = "GR"
        reference = f"{kind} {passage.number}"
        if self._owners.get(_key(_whole(reference)), book.code) != book.code:
            reference = f"{book.code} {reference}"
        held = self._rules.get(_key(reference))
        return held.reference if held else reference

    def parts_of(self, reference: str, passage: Passage, book: Book) -> Iterator[Part]:
        clauses = dict(passage.clauses)
        for scope, rule in self._pieces_in(reference, list(clauses)).items():
            piece = {
                label[len(scope) :]: clauses.pop(label) for label in list(clauses) if label.startswith(scope)
            }
            title, end = split_title(f"{piece.get('', '')}\n(a)")
            if title and len(piece) > 1 and end >= len(piece[""]):
                del piece[""]
                yield Part(rule, title, piece, is_piece=True)
            else:
                yield Part(rule, "", piece, is_piece=True)
        if clauses:
            yield self._own_part(reference, passage.title, clauses, book)

    def _pieces_in(self, reference: str, labels: Sequence[str]) -> dict[str, Rule]:
        pieces: dict[str, Rule] = {}
        for label in labels if _key(_whole(reference)) in self._in_pieces else ():
            steps = steps_of(label)
            for scope in ("".join(steps[:depth]) for depth in range(1, len(steps) + 1)):
                rule = self._rules.get(_key(reference + scope))
                if rule and rule.reference.endswith(")"):
                    pieces[scope] = rule
                    break
        return pieces

    def _own_part(self, reference: str, title: str, clauses: dict[str, str], book: Book) -> Part:
        if rule := self._rules.get(_key(reference)):
            return Part(rule, title, clauses)
        whole = _whole(reference)
        scope, wider = reference[len(whole) :], self._rules.get(_key(whole))
        if wider and (
            "SR " not in whole or any(each.wording("label", scope) for each in self.published[whole])
        ):
            texts = ({"": f"{title}.— {clauses.pop('', '')}".strip()} if title else {}) | clauses
            return Part(wider, "", {scope + label: text for label, text in texts.items()}, scope)
        rule = self._rules[_key(reference)] = Rule(book=book, reference=reference)
        rule.order = place_in_book(
            reference.removeprefix(f"{book.code} ") if reference.count(" ") > 1 else reference
        )
        return Part(rule, title, clauses)


def _is_para(passage: Passage) -> bool:
    numbered = "." not in passage.number and any(label.startswith(".") for label in passage.clauses)
    return passage.kind == "Para" or (not passage.kind and numbered)
