"""What a version of a checklist says, before it is saved."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import NotRequired, Self, TypedDict

from django.utils.translation import gettext as _

from competency.oversight.models import ChecklistVersion
from core.errors import Refusal
from core.staff.posts import Cadre
from core.text import tidy_copied
from quizzes.rulebook.models import Clause

MOST_ITEMS = 40
LONGEST_TITLE = 200
LONGEST_ITEM = 500


class Item(TypedDict):
    text: NotRequired[str]
    text_hi: NotRequired[str]
    clause: Clause
    safety_critical: NotRequired[bool]


def items_of(version: ChecklistVersion) -> list[Item]:
    return [
        Item(text=each.text, text_hi=each.text_hi, clause=each.clause, safety_critical=each.safety_critical)
        for each in version.items.select_related("clause__version__rule")
    ]


@dataclass(frozen=True)
class Content:
    title: str
    title_hi: str
    cadre: str
    items: list[Item]

    @classmethod
    def of(cls, version: ChecklistVersion) -> Self:
        return cls(version.title, version.title_hi, version.cadre, items_of(version))

    @classmethod
    def tidied(cls, title: str, title_hi: str, cadre: str, items: Sequence[Item]) -> Self:
        if not 0 < len(items) <= MOST_ITEMS:
            message = _("A checklist has from 1 to %(limit)s items.") % {"limit": MOST_ITEMS}
            raise Refusal("item_count", message, field="items")
        if cadre and cadre not in Cadre.values:
            raise Refusal("bad_cadre", _("Choose a cadre from the list."), field="cadre")
        content = cls(tidy_copied(title), tidy_copied(title_hi), cadre, [_tidied(each) for each in items])
        if not 0 < max(len(content.title), len(content.title_hi)) <= LONGEST_TITLE:
            message = _("Give a title in English or Hindi, of up to %(limit)s characters.")
            raise Refusal("bad_title", message % {"limit": LONGEST_TITLE}, field="title")
        for number, item in enumerate(content.items, 1):
            if not 0 < max(len(item["text"]), len(item["text_hi"])) <= LONGEST_ITEM:
                message = _(
                    "Item %(number)s needs its words in English or Hindi, up to %(limit)s characters."
                )
                raise Refusal("bad_item", message % {"number": number, "limit": LONGEST_ITEM}, field="items")
        return content


def _tidied(item: Item) -> Item:
    return Item(
        text=tidy_copied(item.get("text", "")),
        text_hi=tidy_copied(item.get("text_hi", "")),
        clause=item["clause"],
        safety_critical=item.get("safety_critical", False),
    )
