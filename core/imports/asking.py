"""What only the sender of a file can say, such as what "SS" stands for. The rows wait for the answer."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from typing import Any

from django.utils.translation import gettext as _

from core.staff.posts import Post, post_named
from core.text import match_key

NO_POST = "none"
_MOST_ASKED = 40
_LONGEST_WORD = 60


@dataclass(frozen=True)
class Ask:
    # The topic and the word, such as "post:ss".
    key: str
    prompt: str
    choices: dict[str, str]
    answer: str = ""
    # Whether the answer holds for later files too.
    lasting: bool = True

    def as_json(self) -> dict[str, Any]:
        return dict(vars(self))


def key_of(topic: str, word: str) -> str:
    return f"{topic}:{match_key(word)[:_LONGEST_WORD]}"


class Asker:
    """Gives the answers that there are, and lists in `asks` all that it was asked."""

    def __init__(self, matching: Mapping[str, str], asks: list[Ask]) -> None:
        self._answers = {key_of(*key.split(":", 1)): value for key, value in matching.items() if ":" in key}
        self._asks = asks
        self._known: dict[str, str] = {}
        self._posts: dict[str, str | None] = {}

    def ask(
        self,
        key: str,
        prompt: str,
        choices: Iterable[tuple[str, object]],
        *,
        likely: str = "",
        lasting: bool = True,
    ) -> str:
        """Until it is answered, what is `likely`, or else nothing."""
        if key not in self._known:
            labelled = {value: str(label) for value, label in choices}
            answer = self._known[key] = given if (given := self._answers.get(key, "")) in labelled else likely
            if answer or sum(not each.answer for each in self._asks) < _MOST_ASKED:
                self._asks.append(Ask(key, prompt, labelled, answer, lasting))
        return self._known[key]

    def post(self, text: str) -> str | None:
        """Empty for what is no operating post. None while it is not known."""
        if text not in self._posts:
            self._posts[text] = post.value if (post := post_named(text)) else self._asked_post(text)
        return self._posts[text]

    def _asked_post(self, text: str) -> str | None:
        if not match_key(text):
            return None
        prompt = _("Which post is “%(word)s”?") % {"word": text[:_LONGEST_WORD]}
        answer = self.ask(
            key_of("post", text), prompt, [*Post.choices, (NO_POST, _("Not an operating post"))]
        )
        return "" if answer == NO_POST else answer or None
