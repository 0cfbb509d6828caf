"""From the lines of a paper to its questions. Whatever is not used is named."""

import re
from collections import defaultdict
from collections.abc import Sequence
from dataclasses import dataclass, field

from django.utils.translation import gettext as _

from core.documents.lines import Line
from core.sheets import Problem
from core.sheets.cells import quoted
from quizzes.bank.content import Content, Words
from quizzes.bank.formats.keys import meanings, place_of_letter, without_options
from quizzes.bank.formats.paper.answer_key import Keyed, split_at_keys
from quizzes.bank.formats.paper.blocks import Block, blocks_in
from quizzes.bank.formats.paper.lines import ANSWER, EXPLANATION, without_furniture
from quizzes.bank.formats.paper.options import ALPHABETS, Options, begins_options, is_listed, options_in
from quizzes.bank.formats.reading import Entry, Fault, Reading
from quizzes.bank.question_types.single import single_or_multiple
from quizzes.bank.validation import LONGEST_QUESTION
from quizzes.bank.wording import words_in

_MARK_AND_REST = re.compile(
    r"(?:option |विकल्प )?(?:[(\[](\S{1,4}?)[)\]]|(\S{1,4}?)(?:[.)]| ?[-–:,](?= )| (?=\()))[\s.:,–-]*(.+)",
    re.I | re.S,
)
_LOOKS_ASKED = re.compile(r"\?|__|\.{4}|……")
_LONGEST_BLOCK = 400


def signs_of_paper(lines: Sequence[Line]) -> tuple[int, int]:
    """How many lines begin options or hold them, and how many give an answer."""
    inline = re.compile(r"[(\[]?[aAक1][)\]].*\s[(\[]?[bBख2][)\]]|^\(?[2i]+[.)]\s")
    options = sum(begins_options(line.text) or bool(inline.search(line.text[:500])) for line in lines)
    return options, sum(bool(ANSWER.match(line.text)) for line in lines)


def read_paper(lines: Sequence[Line], *, wrapped: bool = True) -> Reading:
    reading = Reading()
    paper, furniture = without_furniture(lines)
    for line in {re.sub(r"\d+", "", line.text): line for line in reversed(furniture)}.values():
        message = _("Passed over a page's header or footer, wherever it stands: “%(text)s”.")
        reading.notices.append(Problem(line.number, None, message % {"text": quoted(line.text)}))
    for part, keys in split_at_keys(paper):
        questions = [_Question(block, wrapped) for block in blocks_in(part)]
        _give_out(keys, questions, reading)
        _check_turns(questions)
        for question in questions:
            question.read_into(reading)
    return reading


@dataclass
class _Question:
    block: Block
    wrapped: bool
    doubt: str = ""
    # It follows a question in turn, so it is one too, whatever it lacks.
    in_turn: bool = False
    runs: list[Options] = field(init=False)

    def __post_init__(self) -> None:
        lines = (*self.block.body, *self.block.answers)
        is_endless = len(lines) > _LONGEST_BLOCK or sum(len(line.text) for line in lines) > LONGEST_QUESTION
        if is_endless and (self.block.numbering or self.block.answers):
            self.doubt = _(
                "No end was found to this question. Number the questions, and letter their options."
            )
        self.runs = [] if is_endless else options_in(self.block.body, wrapped=self.wrapped)

    @property
    def is_asked(self) -> bool:
        """Otherwise it is a title or an instruction."""
        block = self.block
        if block.answers or self.doubt or (block.has_options and not self._is_instructions()):
            return True
        looks_asked = any(_LOOKS_ASKED.search(line.text) for line in block.body)
        has_run = any(len(run.options) > 1 and run.alphabet is place_of_letter for run in self.runs)
        return (has_run and not self._is_instructions()) or (
            bool(block.numbering) and (looks_asked or self.in_turn)
        )

    def _is_instructions(self) -> bool:
        return not self.block.numbering and bool(
            re.search("instruction|निर्देश", self.block.body[0].text, re.I)
        )

    def read_into(self, reading: Reading) -> None:
        block = self.block
        if not self.is_asked:
            _pass_over(reading, [line for line in (*block.body, *block.explanation) if line.text])
        elif not block.body:
            reading.errors.append(Problem(block.line, None, _no_question()))
        elif begins_options(block.body[0].text) and not block.numbering:
            reading.errors.append(Problem(block.line, None, _("This option has no question above it.")))
            reading.errors += [Problem(each.number, None, _no_question()) for each in block.answers]
        elif not (block.answers or self.doubt or any(map(_marked, self.runs))):
            message = _("The question in line %(line)s has no answer. End it with a line such as ANSWER: B.")
            end = max(line.number for line in block.body if line.text) + 1
            reading.errors.append(Problem(end, None, message % {"line": block.line}))
        else:
            errors = len(reading.errors)
            with reading.question(block.line):
                reading.add(Entry(self._content(reading), block.line))
            if len(reading.errors) > errors:
                self._say_where(reading)

    def _say_where(self, reading: Reading) -> None:
        """Word and a PDF show no line numbers, so the question is quoted."""
        error, text = reading.errors.pop(), next((line.text for line in self.block.body if line.text), "")
        row = self.block.answers[0].number if self.block.closed and not self.doubt else error.row
        reading.errors.append(Problem(row, None, f"“{quoted(text[:50])}”: {error.message}"))

    def _content(self, reading: Reading) -> Content:
        block, answers = self.block, [_bare(line.text) for line in self.block.answers]
        if self.doubt:
            raise Fault(self.doubt)
        why = [line.text for line in block.explanation]
        if not (run := self._options(answers)):
            if len({answer.casefold() for answer in answers}) > 1:
                raise _two_answers()
            kind, options, key = without_options(answers[0])
            return Content(kind, _joined(block.body), options, key, words_in(_text_of(why)))
        if run.fault:
            raise Fault(run.fault)
        options = tuple(words_in(option.text) for option in run.options)
        if len(options) < 2:
            raise Fault(_("Give at least two options, and leave none empty."))
        named = [_named(answer, run, options) for answer in answers]
        keys = {right for right, _rest in named} | ({_marked(run)} - {()})
        if len(keys) != 1:
            raise _two_answers()
        _pass_over(reading, run.strays)
        right, why = keys.pop(), [*(rest for _right, rest in named), *why]
        kind, options, key = single_or_multiple(options, right)
        return Content(kind, _joined(run.stem), options, key, words_in(_text_of(why)))

    def _options(self, answers: list[str]) -> Options | None:
        """Lettered options are options. A numbered list is, only where it ends the question and is named."""

        def is_named(run: Options) -> bool:
            marks = [
                (found[1] or found[2]) if (found := _MARK_AND_REST.fullmatch(each)) else each
                for each in answers
            ]
            return (
                any(run.alphabet(mark.split(",")[0]) is not None for mark in marks)
                if marks
                else bool(_marked(run))
            )

        lettered = next((run for run in self.runs if run.alphabet is place_of_letter), None)
        for run in self.runs:
            is_last = not lettered or len(run.stem) > len(lettered.stem)
            texts = {option.text.casefold() for option in run.options}
            if run is not lettered and is_last and len(run.options) > 1 and not any(map(_asks, run.strays)):
                by_letter = not lettered and any(place_of_letter(each) is not None for each in answers)
                if (
                    is_named(run)
                    or by_letter
                    or (not lettered and texts & {each.casefold() for each in answers})
                ):
                    return run
        return lettered


def _asks(line: Line) -> bool:
    return bool(_LOOKS_ASKED.search(line.text))


def _marked(run: Options) -> tuple[int, ...]:
    """Where every option is in bold, that is only the typist's habit."""
    marked = tuple(place for place, option in enumerate(run.options) if option.marked)
    return marked if len(marked) < len(run.options) else ()


def _bare(answer: str) -> str:
    """Less the bracket that closes "(Ans: b)"."""
    unopened = answer.count(")") + answer.count("]") > answer.count("(") + answer.count("[")
    return answer[:-1] if unopened and answer.endswith((")", "]")) else answer


def _named(answer: str, run: Options, options: tuple[Words, ...]) -> tuple[tuple[int, ...], str]:
    """The options that an answer names, and whatever more it says."""
    listed = dict(enumerate(options))
    ways = meanings(answer.rstrip(".।"), listed)
    own = "letter" if run.alphabet is place_of_letter else "number"
    roman = (place,) if (place := run.alphabet(answer)) in listed and place is not None else None
    has_figures = any(re.search(r"\d", option.text) for option in run.options)
    if (
        own == "number"
        and not answer.startswith(("(", "["))
        and len({ways.get(own), ways.get("text")} - {None}) > 1
    ):
        raise Fault(
            _("“%(answer)s” could be an option's place or its text. Write it as “Option B”.")
            % {"answer": quoted(answer)}
        )
    if (
        right := roman
        or ways.get(own)
        or ways.get("text")
        or ways.get("letter")
        or (not has_figures and ways.get("number"))
    ):
        return tuple(sorted(set(right))), ""
    found = _MARK_AND_REST.fullmatch(answer)
    place = run.alphabet(found[1] or found[2]) if found else None
    if not found or place not in listed or place is None:
        raise Fault(_("“%(answer)s” is not the letter of one of the options.") % {"answer": quoted(answer)})
    rest, own_text = found[3], run.options[place].text
    spoken = meanings(rest.strip("()"), listed)
    if spoken.get("text") == (place,):
        return (place,), ""
    if spoken.keys() & {"text", own} or any(
        each(rest.split()[0]) is not None and is_listed(rest) for each in ALPHABETS
    ):
        raise _two_answers()
    if re.match(r"(?:and|or|&|और|या) ", rest):
        raise _two_answers()
    rest = re.sub(rf"^{re.escape(own_text)} ?[.।:,–-]+ ?", "", rest, flags=re.I)
    return (place,), why[1] if (why := EXPLANATION.fullmatch(rest)) else rest


def _no_question() -> str:
    return _("This answer has no question above it.")


def _two_answers() -> Fault:
    return Fault(_("The answer is given twice, and the two differ. Keep the right one."))


def _text_of(lines: Sequence[str]) -> str:
    """A line that begins with a small letter is the rest of the one above."""
    text = ""
    for line in lines:
        text += (
            f" {line}"
            if line[:1].islower() and not is_listed(line) and not text.endswith("\n")
            else f"\n{line}"
        )
    return text.strip()


def _joined(lines: Sequence[Line]) -> Words:
    return words_in(_text_of([line.text for line in lines]))


def _pass_over(reading: Reading, lines: Sequence[Line]) -> None:
    if lines:
        text = quoted(" ".join(line.text for line in lines[:10]))
        message = _("Passed over text that is no part of a question: “%(text)s”.") % {"text": text}
        reading.notices.append(Problem(lines[0].number, None, message))


def _give_out(keys: list[Keyed], questions: list[_Question], reading: Reading) -> None:
    """By number. Where the numbers start again, only a key that has the very same run of them will do."""
    numbered = [each for each in questions if each.block.number is not None]
    asked = [each for each in numbered if each.is_asked or each.block.listed]
    for among in (asked, [each for each in asked if not each.block.answers], numbered):
        if [each.block.number for each in among] == [key.number for key in keys]:
            for question, key in zip(among, keys, strict=True):
                question.block.answers.append(Line(key.line, key.answer))
            return
    by_number, keyed = defaultdict(list), defaultdict(list)
    for question in numbered:
        by_number[question.block.number].append(question)
    for key in keys:
        keyed[key.number].append(Line(key.line, key.answer))
    for number, answers in keyed.items():
        alike = [each for each in by_number[number] if each.is_asked] or by_number[number]
        if not alike:
            message = _("The key has an answer for question %(number)s, but no such question was found.")
            reading.errors.append(Problem(answers[0].number, None, message % {"number": number}))
        for question in alike:
            question.block.answers += answers[:9]
            if len(alike) > 1:
                message = _(
                    "Several questions have the number %(number)s, so the key cannot be given to one."
                )
                question.doubt = message % {"number": number}


def _check_turns(questions: list[_Question]) -> None:
    """A question that was taken for an item in the list of the one before would lend it its options."""
    numbered = [each for each in questions if each.block.number is not None]
    for earlier, later in zip(numbered, [*numbered[1:], None], strict=False):
        block, following = earlier.block, (earlier.block.number or 0) + 1
        if later and later.block.number == following:
            later.in_turn = earlier.is_asked
        elif later and later.block.number == following + 1 and block.lists(following):
            message = _(
                "Question %(number)s cannot be told from the list above it. Write it as Q.%(number)s."
            )
            earlier.doubt = message % {"number": following}
