"""A book's contents, from the chapter heading that each rule carries."""

from collections.abc import Iterable
from dataclasses import dataclass, field

from django.utils.translation import gettext as _

from quizzes.rulebook.models import Book, Rule, RuleVersion
from quizzes.rulebook.rules import place_in_book


@dataclass
class Chapter:
    book: Book
    # Empty for the rules that stand in no chapter.
    heading: str
    versions: list[RuleVersion] = field(default_factory=list)

    def __str__(self) -> str:
        return self.heading or _("Rules in no chapter")

    @property
    def first(self) -> Rule:
        """Names the chapter in an address."""
        return self.versions[0].rule

    @property
    def last(self) -> Rule:
        return self.versions[-1].rule


def chapters_of(versions: Iterable[RuleVersion]) -> list[Chapter]:
    """Takes them in the book's order. A rule with no heading, as a slip adds, goes where its number falls."""
    versions = list(versions)
    numbers: dict[tuple[int, str], list[int]] = {}
    for rule in (each.rule for each in versions if each.rule.chapter_heading):
        numbers.setdefault((rule.book_id, rule.chapter_heading), []).append(_number(rule))
    spans = {key: range(min(its), max(its) + 1) for key, its in numbers.items()}
    chapters: dict[tuple[int, str], Chapter] = {}
    for version in versions:
        rule = version.rule
        around = (
            name for (book, name), span in spans.items() if book == rule.book_id and _number(rule) in span
        )
        heading = rule.chapter_heading or next(around, "")
        chapters.setdefault((rule.book_id, heading), Chapter(rule.book, heading)).versions.append(version)
    return sorted(chapters.values(), key=lambda each: (each.book.pk, not each.heading))


def chapter_holding(rule_id: int | None, chapters: list[Chapter]) -> Chapter | None:
    return next((each for each in chapters if any(v.rule_id == rule_id for v in each.versions)), None)


def _number(rule: Rule) -> int:
    return place_in_book(rule.reference) // 10
