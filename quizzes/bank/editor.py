"""One plain form for every type of question, with English and Hindi side by side."""

from dataclasses import dataclass
from typing import Any

from django import forms
from django.utils.translation import gettext_lazy as _
from django_stubs_ext import StrOrPromise

from core import uploads
from core.pages.fields import KeptFileField, RemarkField
from core.staff.posts import Cadre
from quizzes.bank.content import LONGEST_WORDING, Content, Words
from quizzes.bank.forms import NO_RULE, TieField
from quizzes.bank.models import LONGEST_TOPIC
from quizzes.bank.question_types import TYPES
from quizzes.bank.references import Tie
from quizzes.bank.services import Draft
from quizzes.bank.validation import MOST_OPTIONS

FEWEST_ROWS = 4


@dataclass(frozen=True)
class Box:
    """The fields in which one `Words` is written."""

    form: forms.Form
    name: str
    label: StrOrPromise
    before: Words

    @property
    def parts(self) -> dict[str, forms.BoundField]:
        names = {part: f"{self.name}_{part}" for part in ("en", "hi", "picture", "remove")}
        return {part: self.form[name] for part, name in names.items() if name in self.form.fields}

    def words(self) -> Words:
        given = {part: self.form.cleaned_data[field.name] for part, field in self.parts.items()}
        picture = "" if given.get("remove") else given.get("picture") or self.before.picture
        return Words(given["en"], given["hi"], picture)


class QuestionForm(forms.Form):
    # The version that this one is to follow.
    after = forms.IntegerField(required=False, widget=forms.HiddenInput, min_value=1, max_value=2**62)
    topic = forms.CharField(label=_("Topic"), required=False, max_length=LONGEST_TOPIC)
    cadres = forms.MultipleChoiceField(
        label=_("Cadres"),
        help_text=_("Tick none if it is for every cadre."),
        required=False,
        choices=Cadre.choices,
        widget=forms.CheckboxSelectMultiple,
    )
    safety_critical = forms.BooleanField(
        label=_("Safety-critical"), help_text=_("An exam can be set to fail on this alone."), required=False
    )
    exam_only = forms.BooleanField(
        label=_("Exams only"), help_text=_("It is never shown in practice."), required=False
    )

    def __init__(self, *args: Any, start: Draft, rows: int = 0, **options: Any) -> None:
        super().__init__(*args, **options)
        content = self.before = start.content
        self.type = TYPES[content.type]
        self.fields["clause"] = TieField()
        tie = Tie(start.clause, start.whole_rule).code if start.clause else NO_RULE
        details = {name: getattr(start, name) for name in ("topic", "cadres", "safety_critical", "exam_only")}
        self.initial = {"clause": tie, **details, **self.initial}
        self.stem = self._box("stem", _("Question"), content.stem, lines=3)
        self.rows = self._rows(content, rows)
        self.unit = (
            self._box("unit", _("Unit"), content.key.unit, picture=False) if self.type.has_unit else None
        )
        self.why = self._box("why", _("Explanation"), content.explanation, lines=3, picture=False)
        self.fields |= self.type.editor_fields(content, [row[0].label for row in self.rows])

    def _box(self, name: str, label: StrOrPromise, words: Words, lines: int = 2, picture: bool = True) -> Box:
        for code, language, text in (("en", _("English"), words.text), ("hi", _("Hindi"), words.text_hi)):
            field = self.fields[f"{name}_{code}"] = RemarkField(
                label=f"{label}, {language}",
                required=False,
                initial=text,
                max_length=LONGEST_WORDING,
                rows=lines,
            )
            field.widget.attrs["lang"] = code
        if picture:
            self.fields[f"{name}_picture"] = KeptFileField(
                label=f"{label}, {_('Picture')}", required=False, kinds=uploads.PICTURES
            )
            self.fields[f"{name}_remove"] = forms.BooleanField(label=_("Remove the picture"), required=False)
        return Box(self, name, label, words)

    def _rows(self, content: Content, asked: int) -> list[list[Box]]:
        if not (columns := self.type.editor_columns(content)):
            return []
        count = max(FEWEST_ROWS, min(asked, MOST_OPTIONS), *(len(column[2]) for column in columns))
        return [
            [
                self._box(
                    f"{name}{index}",
                    label % {"number": index + 1},
                    written[index] if index < len(written) else Words(),
                    picture=self.type.has_options,
                )
                for name, label, written in columns
            ]
            for index in range(count)
        ]

    def draft(self) -> Draft:
        given = self.cleaned_data
        given["unit"] = self.unit.words() if self.unit else Words()
        rows = [[box.words() for box in row] for row in self.rows]
        code, options, key = self.type.from_editor(self.before, rows, given)
        return Draft(
            Content(code, self.stem.words(), options, key, self.why.words()),
            **(given["clause"]._asdict() if given["clause"] else {}),
            **{name: given[name] for name in ("topic", "cadres", "safety_critical", "exam_only")},
        )
