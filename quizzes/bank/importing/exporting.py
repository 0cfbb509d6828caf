"""The bank, or a part of it, as a file."""

from collections.abc import Iterable
from dataclasses import dataclass

from django.http import HttpResponse
from django.utils.http import content_disposition_header
from django.utils.translation import gettext as _

from core import uploads
from core.dates import today
from core.errors import Refusal
from core.sheets import sheet_response, write_sheet
from quizzes.bank.formats.gift_writing import write_gift
from quizzes.bank.formats.reading import Entry
from quizzes.bank.formats.sheet_writing import as_table
from quizzes.bank.importing.ties import slip_of
from quizzes.bank.models import QuestionVersion

ENDINGS = ("xlsx", "csv", "gift")
_SHEETS = (".xlsx", ".csv", ".tsv")
_GIFT = (".gift", ".txt")


@dataclass(frozen=True)
class Export:
    data: bytes
    # What the format could not carry.
    losses: list[str]


def entries_of(versions: Iterable[QuestionVersion]) -> list[Entry]:
    return [
        Entry(
            version.content,
            topic=version.question.topic,
            rule=version.reference or version.question.cited,
            slip=slip_of(version.clause) if version.clause else None,
            cadres=tuple(version.cadres),
            safety_critical=version.safety_critical,
            exam_only=version.question.exam_only,
        )
        for version in versions
    ]


def export(entries: list[Entry], ending: str) -> Export:
    if ending.lower() in _GIFT:
        return Export(*write_gift(entries, uploads.read))
    if ending.lower() in _SHEETS:
        return Export(write_sheet(*as_table(entries), ending=ending, title="Questions"), [])
    raise Refusal("unknown_ending", _("End the file's name with .xlsx, .csv or .gift."))


def download(entries: list[Entry], ending: str) -> HttpResponse:
    """`ending` is one of `ENDINGS`."""
    name = f"questions-{today()}.{ending}"
    if f".{ending}" in _SHEETS:
        return sheet_response(name, *as_table(entries))
    response = HttpResponse(export(entries, f".{ending}").data, content_type="text/plain; charset=utf-8")
    response["Content-Disposition"] = content_disposition_header(True, name) or "attachment"
    return response
