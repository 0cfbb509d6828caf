"""Loading the books that come with the product. What was written here is left as it is."""

from copy import deepcopy
from functools import lru_cache
from pathlib import Path
from typing import Any

import yaml
from django.db import transaction
from django.utils import timezone

from quizzes.rulebook.earlier_wording import reword
from quizzes.rulebook.models import Book, Clause, Rule, RuleVersion, Slip

DATA = Path(__file__).parent / "data"
# The loader written in C is many times quicker, but not every build of PyYAML has it.
_LOADER = getattr(yaml, "CSafeLoader", yaml.SafeLoader)

Entry = dict[str, Any]


def files_in(folder: Path) -> list[Any]:
    return [deepcopy(_parsed(path.name, path.read_bytes())) for path in sorted(folder.glob("*.yaml"))]


@lru_cache(maxsize=64)
def _parsed(name: str, source: bytes) -> Any:
    content = yaml.load(source, _LOADER)
    _check_whole(name, content)
    return content


def _check_whole(name: str, content: Any) -> None:
    """Within braces an unquoted comma ends a text, and YAML takes the rest for a key with no value."""
    if isinstance(content, dict):
        for key, value in content.items():
            if value is None:
                raise ValueError(f"{name}: “{key}” has no value. Put quotes round a text that has a comma.")
            _check_whole(name, value)
    elif isinstance(content, list):
        for value in content:
            _check_whole(name, value)


@transaction.atomic
def load_books(folder: Path = DATA) -> None:
    books = files_in(folder)
    for entry in books:
        details = {**_title(entry), "in_exams": entry["in_exams"]}
        book, _ = Book.objects.get_or_create(code=entry["book"], defaults=details)
        reword(book, _title(entry))
        slips = _slips(book, entry.get("slips", []))
        _add_versions(entry["rules"], _rules(book, entry["rules"]), slips)
    _reword_rules([rule for entry in books for rule in entry["rules"]])


def _reword_rules(rules: list[Entry]) -> None:
    """A draft's copies are reworded too, or our rewording would show as that slip's doing.

    For the same reason, a rule is left alone once a slip published here has changed it.
    """
    shipped = {rule["reference"]: {each.get("slip"): each for each in rule["versions"]} for rule in rules}
    published_here = RuleVersion.objects.published().filter(slip__shipped=False).values("rule")
    ours = Clause.objects.filter(version__rule__reference__in=shipped).exclude(
        version__rule__in=published_here
    )
    versions: dict[int, RuleVersion] = {}
    for clause in ours.select_related("version__rule", "version__slip"):
        version = versions.setdefault(clause.version_id, clause.version)
        if entry := _source_of(version, shipped[version.rule.reference]):
            reword(version, _title(entry))
            if each := next((each for each in entry["clauses"] if each["label"] == clause.label), None):
                reword(clause, {"digest": each["en"], "digest_hi": each["hi"]})


def _source_of(version: RuleVersion, by_slip: dict[int | None, Entry]) -> Entry | None:
    """A draft starts as a copy of the rule's latest text."""
    if version.slip and version.slip.is_draft:
        return list(by_slip.values())[-1]
    return by_slip.get(version.slip.number if version.slip else None)


def _title(entry: Entry) -> dict[str, str]:
    return {"title": entry["title"]["en"], "title_hi": entry["title"]["hi"]}


def _slips(book: Book, entries: list[Entry]) -> dict[int, Slip]:
    """The book's shipped slips by number. One that was entered here first stays wholly its author's."""
    slips = {slip.number: slip for slip in book.slips.all()}
    added = Slip.objects.bulk_create(
        Slip(book=book, shipped=True, published_at=timezone.now(), **entry)
        for entry in entries
        if entry["number"] not in slips
    )
    return {slip.number: slip for slip in [*slips.values(), *added] if slip.shipped}


def _rules(book: Book, entries: list[Entry]) -> dict[str, Rule]:
    rules = {rule.reference: rule for rule in Rule.objects.all()}
    added = Rule.objects.bulk_create(
        Rule(book=book, reference=entry["reference"], order=entry["order"])
        for entry in entries
        if entry["reference"] not in rules
    )
    return rules | {rule.reference: rule for rule in added}


def _add_versions(entries: list[Entry], rules: dict[str, Rule], slips: dict[int, Slip]) -> None:
    present = set(RuleVersion.objects.values_list("rule__reference", "slip__number"))
    missing = [
        (_version(rules[rule["reference"]], slips.get(entry.get("slip")), entry), entry.get("clauses", []))
        for rule in entries
        for entry in rule["versions"]
        if (rule["reference"], entry.get("slip")) not in present
        and ("slip" not in entry or entry["slip"] in slips)
    ]
    RuleVersion.objects.bulk_create(version for version, _ in missing)
    Clause.objects.bulk_create(
        Clause(
            version=version, position=position, label=each["label"], digest=each["en"], digest_hi=each["hi"]
        )
        for version, clauses in missing
        for position, each in enumerate(clauses, 1)
    )


def _version(rule: Rule, slip: Slip | None, entry: Entry) -> RuleVersion:
    return RuleVersion(
        rule=rule,
        slip=slip,
        change=entry.get("change", "add"),
        in_force_from=entry.get("in_force_from", slip.in_force_on if slip else None),
        not_before=entry.get("not_before"),
        **_title(entry),
    )
