"""Whether a rule of the file is new, words a digest, is on record, or changes the official text."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass, replace

from django.db.models import TextChoices
from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy

from core.errors import Refusal
from core.imports.asking import Asker, key_of
from quizzes.rulebook.importing import rules
from quizzes.rulebook.importing.changes import Changes
from quizzes.rulebook.importing.holdings import Part, Text
from quizzes.rulebook.importing.rules import Verdict
from quizzes.rulebook.models import Change

Tell = Callable[[str], None]


class Outcome(TextChoices):
    """The weightiest first."""

    REFUSED = "refused", gettext_lazy("Has an error")
    CHANGED = "changed", gettext_lazy("Goes to a draft slip")
    NEW = "new", gettext_lazy("New")
    WORDED = "worded", gettext_lazy("Gains official wording")
    SAME = "same", gettext_lazy("Already on record")
    LEFT_OUT = "left_out", gettext_lazy("Left out")


@dataclass(frozen=True)
class Placed:
    outcome: Outcome
    # Under the book's own labels.
    clauses: Mapping[str, str]
    text: Text | None = None


class Placer:
    """For one language, whose `column` is "official" or "official_hi"."""

    def __init__(self, changes: Changes, asker: Asker, column: str) -> None:
        self.changes, self.asker, self.column = changes, asker, column
        # The line of the file that spoke of each text.
        self._lines: dict[tuple[Text, str], int] = {}

    def place(self, part: Part, line: int, tell: Tell) -> Placed:
        held, names = self.changes.holdings.published[part.rule.reference], {"rule": part.rule}
        if not held and part.rule.pk:
            tell(_("A draft slip adds %(rule)s, so it is left out.") % names)
            return Placed(Outcome.LEFT_OUT, part.clauses)
        if held:
            placed = self._among(held, part, tell)
        else:
            placed = Placed(Outcome.NEW, part.clauses, self.changes.add(part, self.column))
        if placed.text:
            self._lines.setdefault((placed.text, part.scope), line)
            if placed.text is not held[-1]:
                tell(_("The file has an earlier wording of %(rule)s. The later one stands.") % names)
        return placed

    def _among(self, held: list[Text], part: Part, tell: Tell) -> Placed:
        for same in reversed(held):
            if self._verdict(same, part) == Verdict.SAME:
                return Placed(Outcome.SAME, self._fitted(same, part).clauses, same)
        text, names = self._version_for(held, part), {"rule": part.rule}
        if text is None or text.version.deletes:
            tell(_("A slip has since replaced or deleted %(rule)s, so this wording is left out.") % names)
            return Placed(Outcome.LEFT_OUT, part.clauses)
        verdict, part = self._verdict(text, part), self._fitted(text, part)
        if first := self._lines.get((text, "")) or self._lines.get((text, part.scope)):
            message = _("%(rule)s is also in row %(row)s, in other words. Mend its number, or leave one out.")
            raise Refusal("rule_twice", message % {**names, "row": first})
        if verdict == Verdict.CHANGES:
            return Placed(self._offer(text, part, tell), part.clauses, text)
        if missing := [label for label in text.wording(self.column, part.scope) if label not in part.clauses]:
            message = _("The book has %(clauses)s, but the file does not. Check how it was split.")
            tell(message % {"clauses": ", ".join(f"{part.rule}{label}" for label in missing[:8])})
        self.changes.fill(text, part, self.column)
        return Placed(Outcome.WORDED if text.version.pk else Outcome.NEW, part.clauses, text)

    def _version_for(self, held: list[Text], part: Part) -> Text | None:
        """The latest, unless the file may be older than the slip that made it."""
        *earlier, latest = held
        fits = {text: len(part.clauses.keys() & text.clauses.keys()) for text in held}
        best = max(reversed(earlier), key=fits.__getitem__, default=None)
        unworded = best if best and self._verdict(best, part) == Verdict.FILLS else None
        if unworded and fits[unworded] > fits[latest]:
            return unworded
        in_doubt = part.is_piece or (best and fits[best] == fits[latest])
        if (
            latest.version.change == Change.SUBSTITUTE
            and in_doubt
            and self._verdict(latest, part) == Verdict.FILLS
        ):
            return latest if self._has_wording_of(latest) else unworded
        return latest

    def _has_wording_of(self, text: Text) -> bool:
        version = text.version
        prompt = _("%(slip)s replaced %(rule)s. Which wording does the file have?")
        answer = self.asker.ask(
            key_of("wording", str(version.rule)),
            prompt % {"slip": version.slip, "rule": version.rule},
            [("old", _("The earlier wording")), ("new", _("The slip's wording"))],
            likely="old",
            lasting=False,
        )
        return answer == "new"

    def _fitted(self, text: Text, part: Part) -> Part:
        clauses = part.clauses
        if rules.NOTE_LABEL in text.clauses:
            clauses = rules.with_note_apart(clauses)
        came_in_hindi = any(each.official_hi and not each.digest for each in text.clauses.values())
        if self.column == "official_hi" or came_in_hindi:
            clauses = rules.relabelled(clauses, text.wording(self.column, part.scope))
        return replace(part, clauses=clauses)

    def _verdict(self, text: Text, part: Part) -> Verdict:
        given = self._fitted(text, part).clauses
        verdict = rules.verdict_on(text.wording(self.column, part.scope), given)
        is_worded = any(text.wording(self.column).values())
        gains_clauses = given.keys() - text.clauses.keys()
        return (
            Verdict.CHANGES if gains_clauses and (text.is_sealed or (part.scope and is_worded)) else verdict
        )

    def _offer(self, latest: Text, part: Part, tell: Tell) -> Outcome:
        drafts = [
            each for each in self.changes.holdings.drafts[part.rule.reference] if not each.version.deletes
        ]
        for draft in drafts:
            if self._verdict(draft, part) == Verdict.SAME:
                tell(_("The changed wording of %(rule)s waits in draft slip %(number)s.") % _names(draft))
                return Outcome.SAME
        # A draft may take this language if nobody has drafted anything in it.
        before = {"", *latest.wording(self.column).values()}
        open_to_it = (
            each for each in drafts if before.issuperset(each.wording(self.column, part.scope).values())
        )
        draft = next(open_to_it, None) or self.changes.draft_from(latest)
        self.changes.reword(draft, latest, part, self.column)
        message = _(
            "%(rule)s differs from the book, which keeps its wording. The new one goes into draft slip "
            "%(number)s: check its number, its dates and both languages, then publish or discard it."
        )
        tell(message % _names(draft))
        return Outcome.CHANGED


def _names(draft: Text) -> dict[str, object]:
    return {"rule": draft.version.rule, "number": draft.version.slip and draft.version.slip.number}
