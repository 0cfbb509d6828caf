"""Reading a page as a screen reader would: each run of text, with the language that it is marked as."""

import re
from html.parser import HTMLParser

from django.apps import apps
from django.db.models import CharField, TextField

_VOID = {"br", "col", "hr", "img", "input", "link", "meta", "wbr"}
_UNREAD = {"script", "style"}
# No part of these can be marked, so a name in another script has to stand as it is.
_PLAIN = {"title", "option", "textarea"}
_SPOKEN = ("aria-label", "alt", "title", "placeholder", "data-label", "label")
# Words in capitals are codes and short forms, such as SR and PDF.
_WORD = re.compile("[A-Za-z]*[a-z]{2}")
_HASH = re.compile(r"\b[0-9a-f]{8,}\b(\.\w+|(\s+[0-9a-f]+\b)*)")
_NOT_WORDS = re.compile(
    r"DFCC Training|Excel|Word|OpenDocument|Moodle|Aiken|Google Authenticator|Aegis|iPhone"
    r"|dfcc-training \w+ .*--\w+|Para 19( Note)?|T/Loop|\([ivx]+\)|https?://\S+|(?<!\S)/\S+/|\S+\.(csv|gift)"
)


class Page(HTMLParser):
    def __init__(self, body):
        super().__init__()
        self.runs, self.title, self._open = [], "", [("", "")]
        self.feed(body.decode())

    def handle_starttag(self, tag, attrs):
        attrs = dict(attrs)
        language = attrs.get("lang") or self._open[-1][1]
        self.runs += [(attrs[name], language, False) for name in _SPOKEN if attrs.get(name)]
        if tag not in _VOID:
            self._open.append((tag, language))

    def handle_endtag(self, tag):
        tags = [each for each, _language in self._open]
        if tag in tags:
            del self._open[len(tags) - 1 - tags[::-1].index(tag) :]

    def handle_data(self, data):
        (parent, _), (tag, language) = ([("", ""), *self._open])[-2:]
        if tag == "title" and parent == "head":
            self.title = data
        if tag not in _UNREAD and data.strip():
            self.runs.append((" ".join(data.split()), language, tag not in _PLAIN))


def typed_texts():
    """What people typed into the records, apart from codes, and from English that has its own Hindi."""
    found = set()
    for model in apps.get_models():
        names = {field.name for field in model._meta.fields}
        for field in model._meta.fields if model._meta.app_label not in ("audit", "auth") else ():
            if isinstance(field, CharField | TextField) and not field.choices:
                no_hindi = {f"{field.name}_hi": ""} if f"{field.name}_hi" in names else {}
                found.update(model._base_manager.filter(**no_hindi).values_list(field.name, flat=True))
    return [text for text in found if text and _WORD.search(text) and not re.fullmatch("[a-z_.]+", text)]


def english_in(text, typed=()):
    """Its English words, apart from what was typed, products, references, boards, hashes and addresses."""
    if _WORD.search(text):
        # First, since taking out a typed number would leave a hash in pieces that read as words.
        text = _HASH.sub(" ", text)
        for each in sorted((each for each in typed if each in text), key=len, reverse=True):
            text = re.sub(rf"(?<![A-Za-z]){re.escape(each)}(?![A-Za-z])", " ", text)
    return _WORD.findall(_NOT_WORDS.sub(" ", text))
