from typing import Any

from django import forms
from django.utils.datastructures import MultiValueDict
from django.utils.translation import gettext
from django.utils.translation import gettext_lazy as _

from core.text import tidy
from quizzes.attempts.models.result import LONGEST_REASON
from quizzes.attempts.regrading.preview import Correction
from quizzes.attempts.regrading.unmatched import unmatched_in
from quizzes.bank.content import Content, Type, Words
from quizzes.bank.dealing import deal
from quizzes.bank.formats.wording import words_in
from quizzes.bank.marking import PAIRED
from quizzes.bank.models import QuestionVersion
from quizzes.bank.rekeying import offered, rekeyed
from quizzes.bank.validation import LONGEST_WORDING


def _lines(label: Any, initial: str = "", **options: Any) -> forms.CharField:
    options.setdefault("max_length", LONGEST_WORDING)
    return forms.CharField(label=label, initial=initial, widget=forms.Textarea({"rows": 3}), **options)


def _named(words: list[Words] | tuple[Words, ...]) -> list[tuple[int, str]]:
    """One that is only a picture goes by its place in the question."""
    return [
        (index, str(each) or gettext("Picture %(number)s") % {"number": index + 1})
        for index, each in enumerate(words)
    ]


class VoidForm(forms.Form):
    reason = _lines(
        _("Reason"),
        max_length=LONGEST_REASON,
        help_text=_("It stays on record, and candidates read it with their answers."),
    )

    def __init__(self, *args: Any, version: QuestionVersion | None = None, scenario: str = "") -> None:
        super().__init__(*args)
        self.version, self.scenario = version, scenario

    def correction(self) -> Correction:
        return Correction(self.version, self.scenario, also=self.ticked())

    def ticked(self) -> frozenset[int]:
        """The other versions that were ticked on the preview. The form itself does not show them."""
        given = forms.MultipleHiddenInput().value_from_datadict(self.data, MultiValueDict(), "also") or []
        return frozenset(int(each) for each in given if each.isdecimal() and len(each) < 19)


class KeyForm(VoidForm):
    def __init__(self, *args: Any, version: QuestionVersion) -> None:
        super().__init__(*args, version=version)
        self.content = content = version.content
        self.fields = {
            **_unmatched_field(version),
            **_key_fields(content),
            "explanation": _lines(_("Explanation in English"), content.explanation.text, required=False),
            "explanation_hi": _lines(_("Explanation in Hindi"), content.explanation.text_hi, required=False),
            **self.fields,
        }
        self.fields["explanation"].widget.attrs["lang"] = "en"
        self.fields["explanation_hi"].widget.attrs["lang"] = "hi"

    def correction(self) -> Correction:
        entered = self.cleaned_data
        ticked = entered.get("right", [entered[name] for name in entered if name.startswith("item")])
        lines = (line.partition("|") for line in entered.get("accepted", "").splitlines() if line.strip())
        content = rekeyed(
            self.content,
            right=ticked if isinstance(ticked, list) else [ticked],
            value=entered.get("value", ""),
            tolerance=entered.get("tolerance", "0"),
            accepted=[
                *(Words(tidy(english), tidy(hindi)) for english, _bar, hindi in lines),
                *map(words_in, entered.get("accept", ())),
            ],
            explanation=Words(entered["explanation"], entered["explanation_hi"]),
        )
        return Correction(self.version, content=content, also=self.ticked())


def _unmatched_field(version: QuestionVersion) -> dict[str, forms.Field]:
    given = unmatched_in([version])[version.pk] if version.pk and version.type == Type.SHORT else []
    field = forms.MultipleChoiceField(
        label=_("Also accept"),
        help_text=_("Candidates gave these, and got no mark. Tick those that are right."),
        choices=[(each.text, f"{each.text} ({each.times})") for each in given],
        widget=forms.CheckboxSelectMultiple,
        required=False,
    )
    return {"accept": field} if given else {}


def _key_fields(content: Content) -> dict[str, forms.Field]:
    key, label = content.key, _("Right answer")
    if content.type == Type.NUMERIC:
        return {
            "value": forms.CharField(label=label, initial=key.value, max_length=30, help_text=str(key.unit)),
            "tolerance": forms.CharField(label=_("Tolerance"), initial=key.tolerance, max_length=30),
        }
    if content.type == Type.SHORT:
        accepted = "\n".join(f"{each.text} | {each.text_hi}".removesuffix(" | ") for each in key.accepted)
        hint = _("One on each line. Put | between its English and its Hindi.")
        return {"accepted": _lines(_("Accepted answers"), accepted, help_text=hint)}
    if content.type in PAIRED:
        return _paired_fields(content)
    common: dict[str, Any] = {"label": label, "choices": _named(content.options), "coerce": int}
    if content.type == Type.MULTIPLE:
        ticks = forms.CheckboxSelectMultiple
        return {"right": forms.TypedMultipleChoiceField(initial=list(key.right), widget=ticks, **common)}
    return {"right": forms.TypedChoiceField(initial=key.right[0], widget=forms.RadioSelect, **common)}


def _paired_fields(content: Content) -> dict[str, forms.Field]:
    choices = _named(offered(content)) or [(place, str(place + 1)) for place in range(len(content.options))]
    right = deal(content, None).key["right"]
    return {
        f"item{index}": forms.TypedChoiceField(label=name, choices=choices, coerce=int, initial=right[index])
        for index, name in _named(content.options)
    }
