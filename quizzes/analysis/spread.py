"""What candidates answered, read back from their own shuffled papers to the question as written."""

from collections import defaultdict
from collections.abc import Hashable, Sequence
from dataclasses import dataclass

from quizzes.analysis import rules
from quizzes.analysis.rules import Score
from quizzes.bank import marking
from quizzes.bank.content import Content, Json, Response, Words
from quizzes.bank.question_types import TYPES
from quizzes.bank.question_types.typed import gist, number_in
from quizzes.bank.showing import Shown

Lines = tuple[tuple[Words, ...], ...]
COMMONEST = 5


@dataclass(frozen=True)
class Given:
    """One candidate's answer, with the question as it was dealt to them and its key."""

    question: Json
    key: Json
    response: Response
    score: Score


@dataclass(frozen=True)
class Share:
    """An option or a whole answer, and those who gave it."""

    lines: Lines
    is_key: bool
    scores: Sequence[Score]
    candidates: int

    @property
    def count(self) -> int:
        return len(self.scores)

    @property
    def percent(self) -> int:
        return rules.as_percent(self.count / self.candidates)

    @property
    def rest_percent(self) -> int | None:
        """Withheld for so few that it would be somebody's own score."""
        rest = rules.mean_rest(self.scores) if self.count >= rules.FEWEST_IN_PRACTICE else None
        return None if rest is None else rules.as_percent(rest)

    @property
    def text(self) -> str:
        return "; ".join(" – ".join(map(str, line)) for line in self.lines)


@dataclass(frozen=True)
class Spread:
    key: Share
    # In the order written. Empty unless the candidate chooses among options.
    options: list[Share]
    # Whole answers, commonest first. One person's own words are not shown.
    wrong: list[Share]
    blank: int
    # False where the options already show every whole answer.
    shows_wrong: bool

    @property
    def rival(self) -> Share | None:
        """The answer that looks more like the right one than the key does."""
        keyed, candidates = self.key.scores, self.key.candidates
        return next(
            (each for each in self.wrong if rules.outvotes(each.scores, keyed, candidates=candidates)), None
        )


def spread_of(content: Content, given: Sequence[Given]) -> Spread:
    """The key is that of the first paper given, since a regrade corrects papers and not the version."""
    key = _as_written(content, given[0].question, marking.right_response(given[0].key))
    right = [each.score for each in given if each.score.mark]
    kind = TYPES[content.type]
    return Spread(
        key=Share(key, True, right, len(given)),
        options=_options(content, given, key) if kind.is_choice else [],
        wrong=_commonest_wrong(content, given),
        blank=sum(each.response is None for each in given),
        shows_wrong=kind.takes_several or not kind.is_choice,
    )


def _as_written(content: Content, question: Json, response: Response) -> Lines:
    lines = Shown(question, response).lines
    if not content.options or TYPES[content.type].order_is_key:
        return tuple(lines)
    return tuple(line for option in dict.fromkeys(content.options) for line in lines if line[0] == option)


def _options(content: Content, given: Sequence[Given], key: Lines) -> list[Share]:
    chosen = [(_as_written(content, each.question, each.response), each.score) for each in given]
    return [
        Share((line,), line in key, [score for lines, score in chosen if line in lines], len(given))
        for line in ((option,) for option in content.options)
    ]


def _commonest_wrong(content: Content, given: Sequence[Given]) -> list[Share]:
    alike: dict[Hashable, list[Given]] = defaultdict(list)
    for each in given:
        if each.response is not None and not each.score.mark:
            alike[_sameness(content, each)].append(each)
    shared = sorted((group for group in alike.values() if len(group) > 1), key=len, reverse=True)
    return [
        Share(
            _as_written(content, group[0].question, group[0].response),
            False,
            [each.score for each in group],
            len(given),
        )
        for group in shared[:COMMONEST]
    ]


def _sameness(content: Content, given: Given) -> Hashable:
    """Typed answers are one answer where marking could not tell them apart, as with 15, 15.0 and १५."""
    if not isinstance(given.response, str):
        return _as_written(content, given.question, given.response)
    number = number_in(given.response, given.question["unit"], given.question["unit_hi"])
    return gist(given.response) if number is None else number
