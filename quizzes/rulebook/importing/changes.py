"""What loading a file does to a book, worked out on copies. `services` saves it."""

from collections.abc import Mapping
from dataclasses import dataclass, field

from django.db.models import Max
from django.utils import timezone

from core.dates import today
from quizzes.rulebook.importing.holdings import Holdings, Part, Text
from quizzes.rulebook.importing.rules import in_order, reads_the_same, title_from
from quizzes.rulebook.models import WORDINGS, Book, Change, Clause, Rule, RuleVersion, Slip


@dataclass
class Changes:
    """A `column` is "official" or "official_hi"."""

    holdings: Holdings
    book: Book
    # The draft that takes the rules whose text has changed.
    slip: Slip | None = None
    # Each text to be saved, with the labels that were given wording.
    texts: dict[Text, set[str]] = field(default_factory=dict)
    # By reference: those that are new, or that gain a chapter.
    rules: dict[str, Rule] = field(default_factory=dict)

    def add(self, part: Part, column: str) -> Text:
        text = Text(RuleVersion(rule=part.rule))
        self.holdings.published[part.rule.reference].append(text)
        self.rules[part.rule.reference] = part.rule
        self.fill(text, part, column)
        return text

    def fill(self, text: Text, part: Part, column: str) -> None:
        """The clauses stay the same records, so their digests and questions stay too."""
        labels = in_order(list(text.clauses), list(part.clauses))
        text.clauses = {label: text.clauses.get(label) or Clause(label=label) for label in labels}
        for label, wording in part.clauses.items():
            if not getattr(text.clauses[label], column):
                setattr(text.clauses[label], column, wording)
                self.texts.setdefault(text, set()).add(label)
        title = column.replace("official", "title")
        if not getattr(text.version, title) and not text.is_sealed and not part.scope:
            setattr(text.version, title, part.title or title_from(next(iter(part.clauses.values()))))

    def place_under(self, rule: Rule, chapter: str, column: str) -> None:
        name = column.replace("official", "chapter")
        if chapter and not getattr(rule, name):
            setattr(rule, name, chapter)
            self.rules[rule.reference] = rule

    def draft_from(self, latest: Text) -> Text:
        if self.slip is None:
            last = self.book.slips.aggregate(last=Max("number"))["last"] or 0
            self.slip = Slip(book=self.book, number=last + 1, issued_on=today(), in_force_on=today())
        was = latest.version
        version = RuleVersion(rule=was.rule, slip=self.slip, title=was.title, title_hi=was.title_hi)
        version.change, version.in_force_from, version.drafted_at = Change.SUBSTITUTE, today(), timezone.now()
        text = Text(
            version, {label: Clause(label=label, **_words(old)) for label, old in latest.clauses.items()}
        )
        self.holdings.drafts[was.rule.reference].append(text)
        return text

    def reword(self, draft: Text, latest: Text, part: Part, column: str) -> None:
        """Where the English changes, its old digest and translation would be untrue, so they are dropped."""
        for label, old in draft.wording(column, part.scope).items():
            if old and not reads_the_same(old, part.clauses.get(label, "")):
                clause, before = draft.clauses[label], _words(latest.clauses.get(label) or Clause())
                for name in WORDINGS if column == "official" else ():
                    if getattr(clause, name) == before[name]:
                        setattr(clause, name, "")
                setattr(clause, column, "")
        self.texts.setdefault(draft, set())
        self.fill(draft, part, column)
        draft.clauses = {label: each for label, each in draft.clauses.items() if any(_words(each).values())}


def _words(clause: Clause) -> Mapping[str, str]:
    return {name: getattr(clause, name) for name in WORDINGS}
