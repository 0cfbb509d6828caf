"""Made-up books, printed in the styles in which real ones come."""

import textwrap
from dataclasses import dataclass

from core.documents.numerals import numeral

_ENGLISH = (
    ["the porter shall polish", "the gardener shall count", "the cook must weigh", "the clerk may paint"],
    ["each brass kettle", "two (2) spare ladders", "the bell(s) of the tea room", "1.5 litres of oil"],
    [
        *("before noon", "at platform No. 2 of the museum", "in the picnic section", "by 6 a.m. on each day"),
        *("as in clause (b) of sub-rule (2) of rule 14", "under clauses (a), (b) and (c) above"),
        *(
            "as S.R. 3.12.1 directs",
            "subject to sub-rule (3)",
            "as laid down in rule 12",
            "under Rule 4.08 (2)",
        ),
    ],
)
_HINDI = (
    ["माली", "रसोइया", "लिपिक"],
    ["पीतल की हर केतली को", "उपनियम (२) के खंड (ख) के अनुसार घंटी को", "नियम १४ में बताई सीढ़ी को"],
    ["दोपहर से पहले चमकाएगा", "प्रतिदिन गिनेगा", "संग्रहालय में रखेगा"],
)
_THINGS = ["kettles", "ladders", "bells", "flower pots", "benches", "the tea room", "umbrellas"]
_HINDI_DIGITS = str.maketrans("0123456789", "०१२३४५६७८९")


@dataclass(frozen=True)
class Style:
    hindi: bool = False
    # Numbered 3.12, and not 199.
    by_chapter: bool = False
    run_together: bool = False
    # The title ends in a dash, and the text follows on its line.
    gazette: bool = False
    width: int = 0
    page: int = 0


def printed(random, style, count):
    """The text of a book, and each rule's title and clauses by its kind and number."""
    lines, rules = [], {}
    for place in range(count):
        chapter, within = divmod(place, 4)
        if not within:
            lines += (
                [f"अध्याय {chapter + 1}", ["बगीचा", "रसोई"][chapter]]
                if style.hindi
                else [f"CHAPTER {numeral(chapter + 1, 'I')}", ["THE GARDEN", "THE KITCHEN"][chapter]]
            )
        number = f"{chapter + 1}.{within + 1:02}" if style.by_chapter else str(place + 1)
        title = "बगीचे की देखभाल" if style.hindi else f"Care of {random.choice(_THINGS)}"
        heads = [("", number, title, f"{number}. {title}{'.—' if style.gazette else '.'}")]
        if random.random() < 0.3:
            own = f"{number}.1" if style.by_chapter else f"{number}(1)/1"
            heads.append(("SR", own, title, f"{'स.नि.' if style.hindi else 'S.R.'} {own} {title}:-"))
        for kind, own, title, head in heads:
            clauses = list(_clauses(random, style, "ai" if kind else "1aiA", ""))
            rules[kind, own] = title, {label: text for label, _mark, text in clauses}
            head = head.translate(_HINDI_DIGITS) if style.hindi else head
            body = [f"{mark}{random.choice(['', ' ', ' '])}{text}" for _label, mark, text in clauses]
            if style.run_together:
                body = [random.choice(["", " "]).join(body)]
            lines += [f"{head}{body[0]}", *body[1:]] if style.gazette else [head, *body]
    if style.width:
        wrapper = textwrap.TextWrapper(style.width, break_on_hyphens=False)
        lines = [part for line in lines for part in wrapper.wrap(line)]
    if style.page:
        pages = [lines[start : start + style.page] for start in range(0, len(lines), style.page)]
        head = "संग्रहालय नियमावली" if style.hindi else "Museum Railway Handbook"
        return "".join("\n".join([head, *page, f"{n}\n\f"]) for n, page in enumerate(pages, 1)), rules
    return "\n".join(lines), rules


def _clauses(random, style, series, above):
    count = random.choice([2, 2, 3, 4, 10 if series[0] == "a" else 5])
    tokens = [numeral(place, series[0]) for place in range(1, count + 1)]
    if series[0] == "1" and random.random() < 0.2:
        tokens.insert(2, "2A")
    for place, token in enumerate(tokens, 1):
        shown = numeral(place, "क") if style.hindi and series[0] == "a" else token
        mark = f"({shown.translate(_HINDI_DIGITS) if style.hindi else shown})"
        text = " ".join(map(random.choice, _HINDI if style.hindi else _ENGLISH))
        label, is_last = f"{above}({token})", place == len(tokens)
        if series[1:] and random.random() < 0.3:
            yield label, mark, text + random.choice([":-", ",—", ":"])
            yield from _clauses(random, style, series[1:], label)
        elif style.hindi:
            yield label, mark, text + ("।" if is_last else ";")
        else:
            proviso = ": Provided that the cat is fed." if random.random() < 0.1 else "."
            yield (
                label,
                mark,
                text + (proviso if is_last else random.choice([";", ";", "; and", "; or", "."])),
            )


def plain_book(count):
    return "\n".join(
        f"{n}. Care of kettle {n}.—(1) The porter shall polish kettle {n}.\n"
        f"(2) The cook shall,— (a) fill it; and (b) empty it after {n} minutes."
        for n in range(1, count + 1)
    )
