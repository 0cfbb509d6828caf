"""A made-up book, as long as asked."""

from quizzes.rulebook.models import Book, Clause, Rule, RuleVersion

ENGLISH = (
    "The keeper of the lamp shall, before the first train of the day is allowed to leave the station, " * 2
)
HINDI = "बत्ती का रखवाला दिन की पहली गाड़ी के स्टेशन से छूटने से पहले अपनी झण्डी की जाँच करेगा। " * 2


def long_book(rules=160, clauses=2):
    book = Book.objects.create(code="LONG", title="A long book")
    made = Rule.objects.bulk_create(
        Rule(book=book, reference=f"GR {1000 + number}", order=number, **_chapter(number))
        for number in range(rules)
    )
    versions = RuleVersion.objects.bulk_create(
        RuleVersion(rule=rule, title=f"Lamp {rule.order}") for rule in made
    )
    Clause.objects.bulk_create(
        Clause(
            version=version,
            label=f"({place})",
            position=place,
            official=f"{ENGLISH}trim <wick{version.rule.order}x{place}>. {ENGLISH}",
            official_hi=HINDI,
        )
        for version in versions
        for place in range(1, clauses + 1)
    )
    return made


def _chapter(number):
    return {
        "chapter": f"Chapter {number // 60 + 1}: Lamps",
        "chapter_hi": f"अध्याय {number // 60 + 1}: बत्तियाँ",
    }
