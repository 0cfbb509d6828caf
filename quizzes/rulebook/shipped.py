"""Loading the books that come with the product. What is already there is left as it is."""

from pathlib import Path
from typing import Any

import yaml
from django.utils import timezone

from quizzes.rulebook.models import Book, Clause, Rule, RuleVersion, Slip

DATA = Path(__file__).parent / "data"
# The loader written in C is many times quicker, but not every build of PyYAML has it.
_LOADER = getattr(yaml, "CSafeLoader", yaml.SafeLoader)


def files_in(folder: Path) -> list[Any]:
    return [yaml.load(path.read_bytes(), _LOADER) for path in sorted(folder.glob("*.yaml"))]


def load_books(folder: Path = DATA) -> None:
    for entry in files_in(folder):
        details = {**_title(entry), "in_exams": entry["in_exams"]}
        book, _ = Book.objects.get_or_create(code=entry["book"], defaults=details)
        slips = {slip["number"]: _slip(book, **slip) for slip in entry.get("slips", [])}
        for rule_entry in entry["rules"]:
            place = {"book": book, "order": rule_entry["order"]}
            rule, _ = Rule.objects.get_or_create(reference=rule_entry["reference"], defaults=place)
            for version in rule_entry["versions"]:
                _add_version(rule, slips[version["slip"]] if "slip" in version else None, version)


def _title(entry: dict[str, Any]) -> dict[str, str]:
    return {"title": entry["title"]["en"], "title_hi": entry["title"]["hi"]}


def _slip(book: Book, *, number: int, **dates: Any) -> Slip:
    details = {"shipped": True, "published_at": timezone.now(), **dates}
    return Slip.objects.get_or_create(book=book, number=number, defaults=details)[0]


def _add_version(rule: Rule, slip: Slip | None, entry: dict[str, Any]) -> None:
    details = {
        **_title(entry),
        "change": entry.get("change", "add"),
        "in_force_from": entry.get("in_force_from", slip.in_force_on if slip else None),
        "not_before": entry.get("not_before"),
    }
    version, created = RuleVersion.objects.get_or_create(rule=rule, slip=slip, defaults=details)
    if created:
        Clause.objects.bulk_create(
            Clause(
                version=version,
                position=position,
                label=each["label"],
                digest=each["en"],
                digest_hi=each["hi"],
            )
            for position, each in enumerate(entry.get("clauses", []), 1)
        )
