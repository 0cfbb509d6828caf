"""Keeps the Hindi catalogues, one for each app, in step with the source.

python scripts/translations.py [APP ...]    adds new messages and drops unused ones
"""

import ast
import io
import re
import sys
import sysconfig
from collections.abc import Iterator
from pathlib import Path

import polib
from babel.messages.extract import DEFAULT_KEYWORDS, extract
from django.conf import settings
from django.utils.translation.template import templatize

ROOT = Path(__file__).resolve().parent.parent
CATALOGUES = ROOT / "dfcc_training" / "locale" / "hi"
FLOORS = ("core", "quizzes", "competency", "dfcc_training")
# These files word what our readers see, and their own Hindi is missing or differs from our terms.
LIBRARIES = (
    "django/contrib/auth/password_validation.py",
    "django/core/validators.py",
    "django/forms/fields.py",
    "django/forms/models.py",
    "django/utils/dates.py",
    "django/utils/timesince.py",
    "rest_framework/exceptions.py",
    "rest_framework/fields.py",
    "rest_framework/pagination.py",
    "rest_framework/relations.py",
    "rest_framework/serializers.py",
)
# Their messages for fields and options that we do not use.
UNREACHABLE = re.compile(
    r"IPv|protocol|domain|URL|hyperlink|UUID|Unicode|“slug|commas|step size|show_value\)s|extension|image"
    r"|clear|[Dd]uration|number of days|duplicate|inline|complete value|valid JSON\.|path choice|More than"
    r"|pattern|biginteger|\{max_\w*(digits|places)|cursor|initial index|similar|Your password|^, $"
)
KEYWORDS = DEFAULT_KEYWORDS | {
    "gettext_lazy": None,
    "gettext_noop": None,
    "ngettext_lazy": (1, 2),
    "pgettext_lazy": ((1, "c"), 2),
}
PLACEHOLDER = re.compile(r"%(?:\(\w+\))?[sd%]?|\{\w*\}")

# Context, message, and plural.
Message = tuple[str | None, str, str]


def sources() -> Iterator[tuple[str, Path]]:
    """Each source file with its app. What belongs to no app goes with the shared page parts."""
    apps = set()
    for floor in FLOORS:
        for path in sorted((ROOT / floor).rglob("*.py")):
            folder, *deeper = path.relative_to(ROOT / floor).parts
            app = folder if deeper else "pages"
            apps.add(app)
            yield app, path
    for path in sorted((ROOT / "templates").rglob("*.*")):
        folder = path.relative_to(ROOT / "templates").parts[0]
        yield folder if folder in apps else "pages", path
    for name in LIBRARIES:
        yield "libraries", Path(sysconfig.get_path("purelib")) / name


def messages_in(path: Path) -> Iterator[Message]:
    code = path.read_text()
    if path.suffix == ".py":
        # Babel does not look inside f-strings, so their expressions are repeated as plain code.
        inside = [node.value for node in ast.walk(ast.parse(code)) if isinstance(node, ast.FormattedValue)]
        code = "\n".join([code, *map(ast.unparse, inside)])
    else:
        code = "\n".join(line.strip() for line in templatize(code).splitlines())
    for _line, message, _comments, context in extract("python", io.BytesIO(code.encode()), KEYWORDS):
        yield (context, message, "") if isinstance(message, str) else (context, message[0], message[1])


def messages_by_app() -> dict[str, dict[Message, None]]:
    if not settings.configured:
        settings.configure()
    found: dict[str, dict[Message, None]] = {}
    for app, path in sources():
        found.setdefault(app, {}).update(dict.fromkeys(messages_in(path)))
    found["libraries"] = {
        (context, text, plural): None
        for context, text, plural in found["libraries"]
        if not context and not UNREACHABLE.search(text)
    }
    return found


def message_of(entry: polib.POEntry) -> Message:
    return entry.msgctxt, entry.msgid, entry.msgid_plural


def read_catalogues() -> dict[str, polib.POFile]:
    return {path.stem: polib.pofile(str(path)) for path in sorted(CATALOGUES.glob("*.po"))}


def lacking(used: dict[str, dict[Message, None]], catalogues: dict[str, polib.POFile]) -> list[Message]:
    """Those whose Hindi is absent, empty in any form, or marked fuzzy."""
    translated = {message_of(entry) for each in catalogues.values() for entry in each.translated_entries()}
    return [message for messages in used.values() for message in messages if message not in translated]


def misworded(catalogue: polib.POFile) -> list[str]:
    """Those whose Hindi drops, adds or misspells a placeholder, which would fail when it is shown."""
    return [
        entry.msgid
        for entry in catalogue.translated_entries()
        for form, hindi in (entry.msgstr_plural or {0: entry.msgstr}).items()
        if set(PLACEHOLDER.findall(hindi)) not in _placeholders(entry, form)
    ]


def _placeholders(entry: polib.POEntry, form: int) -> list[set[str]]:
    """The Hindi for one may follow either English form."""
    english = [entry.msgid_plural or entry.msgid, *([] if form else [entry.msgid])]
    return [set(PLACEHOLDER.findall(text)) for text in english]


def update(apps: list[str]) -> None:
    """A message that several apps use is kept once, in the catalogue that already has it."""
    used, catalogues = messages_by_app(), read_catalogues()
    in_use = {message for messages in used.values() for message in messages}
    known = {message_of(entry): app for app, catalogue in catalogues.items() for entry in catalogue}
    for app in apps or used:
        catalogue = polib.POFile(wrapwidth=0)
        catalogue.metadata = {"Language": "hi", "Content-Type": "text/plain; charset=UTF-8"}
        for entry in catalogues.get(app, []):
            if message_of(entry) in in_use and known[message_of(entry)] == app:
                catalogue.append(entry)
        for message in used.get(app, {}):
            if message not in known:
                known[message] = app
                context, text, plural = message
                forms = {0: "", 1: ""} if plural else {}
                catalogue.append(
                    polib.POEntry(msgctxt=context, msgid=text, msgid_plural=plural, msgstr_plural=forms)
                )
        if catalogue or app in catalogues:
            catalogue.save(str(CATALOGUES / f"{app}.po"))
            print(f"{app}: {len(catalogue.untranslated_entries())} to translate")


if __name__ == "__main__":
    update(sys.argv[1:])
