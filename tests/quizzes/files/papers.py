"""Papers as offices type them: as text, in Word and as a PDF."""

import io
import zipfile
from dataclasses import dataclass
from xml.sax.saxutils import escape

NUMBERINGS = ("{}. ", "{}) ", "Q.{} ", "Q{}. ", "Question {}: ", "प्रश्न {} ", "प्र.{}. ", "({}) ")
LETTERINGS = [
    [form.format(letter) for letter in letters]
    for letters, forms in {
        "abcde": ("({})", "{})", "{}."),
        "ABCDE": ("[{}]", "{}.", "({})"),
        "कखगघङ": ("({})",),
    }.items()
    for form in forms
]
ANSWERS = (
    "Ans: {}",
    "Ans. ({})",
    "Answer – {}",
    "Correct option: {}",
    "उत्तर: ({})",
    "ANSWER: {}",
    "Ans ({})",
)
STEMS = (
    "Which lamp means stop at place {}?",
    "What is the speed over points no. {} in km/h?",
    "Under GR 199(4)(a), who signs form T/{}?",
    "स्टेशन {} पर कौन हस्ताक्षर करता है?",
    "The A.C. traction supply at post {} is ______.",
    "Consider case {}.\n(i) Red means stop.\n(ii) Green means go.\nWhich is right?",
    "Consider list {}:\n1. Red means stop.\n2. Green means go.\nWhich is right?",
)
OPTIONS = (
    *("Red", "Green", "15 km/h", "1.5 km", "Station Master", "B class station", "None of the above"),
    *("लाल झंडी", "हरी झंडी", "Answer the bell", "Part A of the form", "2", "30", "Rule 4 (d) of the book"),
)


@dataclass
class Asked:
    stem: str
    options: list[str]
    right: int


def random_questions(chance, count):
    found = []
    for number in range(count):
        options = chance.sample(OPTIONS, chance.randint(2, 5))
        found.append(
            Asked(chance.choice(STEMS).format(number + 100), options, chance.randrange(len(options)))
        )
    return found


def typed(questions, chance):
    """One numbering and one place for the key. All else changes from question to question."""
    numbering, at_end = chance.choice(NUMBERINGS), chance.random() < 0.4
    lines, keys = chance.choice([[], ["Traffic question bank"], ["Refresher course, paper one", ""]]), []
    for number, asked in enumerate(questions, 1):
        marks = chance.choice(LETTERINGS)
        lines += (numbering.format(number) + asked.stem).split("\n")
        lines += _laid_out(
            [f"{mark} {text}" for mark, text in zip(marks, asked.options, strict=False)], chance
        )
        if chance.random() < 0.2:
            lines.insert(len(lines) - chance.randint(0, 1), f"Page {number} of 40")
        keys.append(marks[asked.right].strip("([.])"))
        if not at_end:
            lines.append(chance.choice(ANSWERS).format(keys[-1]))
            lines += chance.choice([[], [], ["Explanation: the rule says so."]])
        lines += chance.choice([[], [""], ["", "Section B", ""]])
    return "\n".join(lines + (_key(keys, chance) if at_end else []))


def _laid_out(options, chance):
    half = (len(options) + 1) // 2
    return chance.choice(
        [
            options,
            [" ".join(options)],
            ["\t".join(options)],
            ["     ".join(options[row : row + 2]) for row in range(0, len(options), 2)],
            ["     ".join(options[row::half]) for row in range(half)],
        ]
    )


def _key(keys, chance):
    numbers = [str(number) for number in range(1, len(keys) + 1)]
    pairs = list(zip(numbers, keys, strict=True))
    return [
        chance.choice(["ANSWER KEY", "Answers:", "उत्तरमाला"]),
        *chance.choice(
            [
                [f"{number}. {key}" for number, key in pairs],
                [", ".join(f"{number}-{key}" for number, key in pairs)],
                ["  ".join(f"{number}.({key})" for number, key in pairs)],
                ["Question\tAnswer", *(f"{number}\t{key}" for number, key in pairs)],
                ["\t".join(["Q.No", *numbers]), "\t".join(["Ans", *keys])],
            ]
        ),
    ]


_SPACE = 'xmlns:w="http://schemas.openxmlformats.org/wordprocessingml/2006/main"'


def paragraph(text, *, level=None, in_list=1):
    """What stands between two asterisks is in bold."""
    listed = f'<w:numPr><w:ilvl w:val="{level}"/><w:numId w:val="{in_list}"/></w:numPr>' * (level is not None)
    runs = "".join(
        f"<w:r><w:rPr>{'<w:b/>' * (place % 2)}</w:rPr><w:t>{escape(part)}</w:t></w:r>"
        for place, part in enumerate(text.split("*"))
    )
    return f"<w:p><w:pPr>{listed}</w:pPr>{runs}</w:p>"


def table(*rows):
    cells = (
        "".join(f"<w:tc>{''.join(map(paragraph, cell.split('|')))}</w:tc>" for cell in row) for row in rows
    )
    return f"<w:tbl>{''.join(f'<w:tr>{row}</w:tr>' for row in cells)}</w:tbl>"


def word_file(*parts, letters="lowerLetter"):
    """List 1 numbers questions, with options at its second level. Lists 2 and 3 each begin again at (a)."""

    def level(depth, form, text):
        drawn = f'<w:numFmt w:val="{form}"/><w:lvlText w:val="{text}"/>'
        return f'<w:lvl w:ilvl="{depth}"><w:start w:val="1"/>{drawn}</w:lvl>'

    again = '<w:lvlOverride w:ilvl="0"><w:startOverride w:val="1"/></w:lvlOverride>'
    numbering = (
        f'<w:abstractNum w:abstractNumId="1">{level(0, "decimal", "%1.")}'
        f"{level(1, letters, '(%2)')}</w:abstractNum>"
        f'<w:abstractNum w:abstractNumId="2">{level(0, letters, "%1)")}</w:abstractNum>'
        '<w:num w:numId="1"><w:abstractNumId w:val="1"/></w:num>'
        + "".join(f'<w:num w:numId="{each}"><w:abstractNumId w:val="2"/>{again}</w:num>' for each in (2, 3))
    )
    file = io.BytesIO()
    with zipfile.ZipFile(file, "w") as archive:
        archive.writestr(
            "word/document.xml", f"<w:document {_SPACE}><w:body>{''.join(parts)}</w:body></w:document>"
        )
        archive.writestr("word/numbering.xml", f"<w:numbering {_SPACE}>{numbering}</w:numbering>")
    return file.getvalue()
