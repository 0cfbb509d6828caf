"""One plain form for every type of question, with English and Hindi side by side."""

from dataclasses import dataclass
from typing import Any

from django import forms
from django.utils.translation import gettext_lazy as _
from django_stubs_ext import StrOrPromise

from core import uploads
from core.errors import Refusal
from core.pages.fields import KeptFileField, RemarkField
from core.staff.posts import Cadre
from quizzes.bank.content import TRUE_AND_FALSE, Content, Key, Type, Words
from quizzes.bank.forms import NO_RULE, TieField
from quizzes.bank.models import LONGEST_TOPIC
from quizzes.bank.references import Tie
from quizzes.bank.services import Draft
from quizzes.bank.validation import LONGEST_WORDING, MOST_OPTIONS

FEWEST_ROWS = 4
_ROW_NAMES = {
    Type.SINGLE: _("Option %(number)s"),
    Type.MULTIPLE: _("Option %(number)s"),
    Type.SHORT: _("Accepted answer %(number)s"),
    Type.MATCHING: _("Item %(number)s"),
    Type.ORDERING: _("Step %(number)s"),
}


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
        content, key = start.content, start.content.key
        self.type = Type(content.type)
        self.fields["clause"] = TieField()
        tie = Tie(start.clause, start.whole_rule).code if start.clause else NO_RULE
        details = {name: getattr(start, name) for name in ("topic", "cadres", "safety_critical", "exam_only")}
        self.initial = {"clause": tie, **details, **self.initial}
        self.stem = self._box("stem", _("Question"), content.stem, lines=3)
        self.rows = self._rows(content, rows) if self.type in _ROW_NAMES else []
        self.unit = self._box("unit", _("Unit"), key.unit, picture=False) if self._is_numeric else None
        self.why = self._box("why", _("Explanation"), content.explanation, lines=3, picture=False)
        self._add_key(content)

    @property
    def _is_numeric(self) -> bool:
        return self.type == Type.NUMERIC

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
        columns = [("option", _ROW_NAMES[self.type], content.key.accepted or content.options)]
        if self.type == Type.MATCHING:
            columns.append(("match", _("Match %(number)s"), content.key.matches))
        count = max(FEWEST_ROWS, min(asked, MOST_OPTIONS), *(len(column[2]) for column in columns))
        return [
            [
                self._box(
                    f"{name}{index}",
                    label % {"number": index + 1},
                    written[index] if index < len(written) else Words(),
                    picture=self.type != Type.SHORT,
                )
                for name, label, written in columns
            ]
            for index in range(count)
        ]

    def _add_key(self, content: Content) -> None:
        key = content.key
        self.true_and_false = content.options or TRUE_AND_FALSE
        if self._is_numeric:
            self.fields["value"] = forms.CharField(label=_("Right answer"), max_length=30, initial=key.value)
            hint = _("How far above or below it an answer may be.")
            self.fields["tolerance"] = forms.CharField(
                label=_("Tolerance"), help_text=hint, max_length=30, initial=key.tolerance
            )
        elif self.type in (Type.SINGLE, Type.MULTIPLE, Type.TRUE_FALSE):
            if self.rows:
                self.fields["in_order"] = forms.BooleanField(
                    label=_("Keep the order"),
                    help_text=_("Options such as “Both A and B” keep it without this."),
                    required=False,
                    initial=key.in_order,
                )
            self.fields["right"] = forms.TypedMultipleChoiceField(
                label=_("Right answer"),
                choices=list(enumerate([row[0].label for row in self.rows] or map(str, self.true_and_false))),
                coerce=int,
                initial=[str(index) for index in key.right],
                error_messages={"required": _("Mark which of the options is right.")},
            )

    def draft(self) -> Draft:
        given = self.cleaned_data
        return Draft(
            Content(self.type, self.stem.words(), *self._options_and_key(), self.why.words()),
            **(given["clause"]._asdict() if given["clause"] else {}),
            **{name: given[name] for name in ("topic", "cadres", "safety_critical", "exam_only")},
        )

    def _options_and_key(self) -> tuple[tuple[Words, ...], Key]:
        given = self.cleaned_data
        if self.unit:
            return (), Key(value=given["value"], tolerance=given["tolerance"], unit=self.unit.words())
        if self.type == Type.TRUE_FALSE:
            return self.true_and_false, Key(right=tuple(given["right"]))
        filled = {index: words for index, row in enumerate(self.rows) if (words := row[0].words())}
        options = tuple(filled.values())
        if self.type == Type.SHORT:
            return (), Key(accepted=options)
        if self.type == Type.MATCHING:
            return options, Key(matches=self._matches(list(filled)))
        right = given.get("right", [])
        if not set(right) <= set(filled):
            raise Refusal("bad_question", _("An empty option is marked as right."), field="right")
        places = tuple(place for place, index in enumerate(filled) if index in right)
        return options, Key(right=places, in_order=given.get("in_order", False))

    def _matches(self, with_item: list[int]) -> tuple[Words, ...]:
        matches = [row[1].words() for row in self.rows]
        if lone := [index for index in with_item if not matches[index]]:
            raise Refusal("bad_question", _("Give each item its match."), field=f"match{lone[0]}_en")
        spare = [words for index, words in enumerate(matches) if words and index not in with_item]
        return (*(matches[index] for index in with_item), *spare)
