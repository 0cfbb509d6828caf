"""Writing GIFT. Two languages go as Moodle's multilang spans, and pictures as data in the text."""

import base64
import html
import mimetypes
import re
from collections import Counter
from collections.abc import Callable, Iterator, Sequence

from django.utils.translation import gettext as _

from core.sheets.cells import quoted
from core.text import tidy
from quizzes.bank.content import Content, Words
from quizzes.bank.formats.markup import looks_like_html
from quizzes.bank.formats.reading import Entry
from quizzes.bank.question_types import TYPES
from quizzes.bank.wording import neat

# Text that would be taken for markup, a weight or a pair if it stood bare.
_NOT_BARE = re.compile(r"[<>&]|^[\[%]|^//|^\$")


def write_gift(entries: Sequence[Entry], picture: Callable[[str], bytes]) -> tuple[bytes, list[str]]:
    """The file, and what it could not carry, which is also said at its head."""
    losses = list(losses_in(entries))
    blocks = ["\n".join(f"// {loss}" for loss in losses)]
    writer, topic = _Writer(picture), ""
    for entry in entries:
        if not TYPES[entry.content.type].exports_to_gift:
            continue
        if entry.topic != topic:
            topic = entry.topic
            blocks.append(f"$CATEGORY: {tidy(topic).replace('/', '//') or 'top'}")
        tags = [entry.rule, "" if entry.slip is None else f"slip {entry.slip}"]
        comment = "".join(f"// [tag:{tag}]\n" for tag in tags if tag)
        blocks.append(comment + writer.question(entry.content))
    return ("\n\n".join(filter(None, blocks)) + "\n").encode(), losses


def losses_in(entries: Sequence[Entry]) -> Iterator[str]:
    counts: Counter[str] = Counter()
    for entry in entries:
        if not (kind := TYPES[entry.content.type]).exports_to_gift:
            yield kind.not_in_gift % {"text": quoted(str(entry.content.stem))}
            continue
        counts[_("the unit of a number")] += bool(entry.content.key.unit)
        counts[_("the fixed order of options")] += entry.content.key.in_order
        counts[_("a picture in a match")] += any(each.picture for each in entry.content.key.matches)
        counts[_("the cadres")] += bool(entry.cadres)
        counts[_("the safety-critical mark")] += entry.safety_critical
        counts[_("the exam-only mark")] += entry.exam_only
    message = _("GIFT cannot carry %(what)s. Questions affected: %(count)s. A sheet carries it.")
    yield from (message % {"what": what, "count": count} for what, count in counts.items() if count)


def _escaped(text: str) -> str:
    return re.sub(r"[\\:#=~{}]", r"\\\g<0>", text).replace("\n", r"\n")


def _as_html(text: str) -> str:
    return html.escape(text, quote=False).replace("\n", "<br>")


def _in_both(english: str, hindi: str) -> str:
    span = '<span lang="{}" class="multilang">{}</span>'.format
    return span("en", _as_html(english)) + span("hi", _as_html(hindi))


class _Writer:
    def __init__(self, picture: Callable[[str], bytes]) -> None:
        self.picture = picture

    def question(self, content: Content) -> str:
        lines = list(TYPES[content.type].as_gift(content, self))
        if content.explanation:
            lines.append(f"####{self.text(content.explanation)}")
        return self.text(content.stem) + " {\n" + "".join(f"\t{line}\n" for line in lines) + "}"

    def typed(self, text: str) -> str:
        """Moodle compares a short answer as it stands. A weight and a form keep it from reading as either."""
        bare = _escaped(neat(text))
        return f"%100%[plain]{bare}" if bare.startswith(("%", "[")) else bare

    def match(self, words: Words) -> str:
        """Moodle takes no form after "->": it would show "[html]" in the list of matches."""
        english, hindi = tidy(words.text), tidy(words.text_hi)
        if english and hindi and english != hindi:
            return _escaped(_in_both(english, hindi))
        text = english or hindi
        return _escaped(_as_html(text) if looks_like_html(text) else text)

    def text(self, words: Words) -> str:
        english, hindi = neat(words.text), neat(words.text_hi)
        both = english and hindi and english != hindi
        if not (both or words.picture or _NOT_BARE.search(english or hindi) or "\n" in english + hindi):
            return _escaped(english or hindi)
        text = _in_both(english, hindi) if both else _as_html(english or hindi)
        if words.picture:
            data = base64.b64encode(self.picture(words.picture)).decode()
            text += f'<img src="data:{mimetypes.guess_type(words.picture)[0]};base64,{data}" alt="">'
        return f"[html]{_escaped(text)}"
