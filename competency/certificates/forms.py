import re
from collections.abc import Iterator
from typing import Any

from django import forms
from django.utils.text import Truncator
from django.utils.translation import gettext_lazy as _
from django_stubs_ext import StrOrPromise

from competency.certificates import practicals
from competency.certificates.models import Certificate, Source
from competency.certificates.rules.limits import certificate_limit
from competency.certificates.services.correcting import Details
from competency.certificates.services.issuing import BATCH_LIMIT, Candidate
from core import uploads
from core.dates import today
from core.pages.fields import DayField, KeptFileField, RemarkField
from core.staff.fields import ScopedForm, find_person
from core.staff.models import Person
from core.staff.posts import Cadre
from quizzes.attempts.models import Attempt
from quizzes.attempts.results import evidence

# Each word of a name is one more condition in the search, so a pasted essay would take minutes.
NAME_WORDS = 10


class WhoPassedForm(ScopedForm, forms.Form):
    people = RemarkField(
        label=_("Who passed?"),
        help_text=_("An employee ID or a name on each line. You can paste a column from Excel."),
        rows=8,
        max_length=20_000,
    )

    def clean_people(self) -> list[Person]:
        staff = Person.objects.visible_to(self.user).operating().in_service()
        lines = [line for line in re.split("[\n,;]", self.cleaned_data["people"]) if line.strip()]
        if not 0 < len(lines) <= BATCH_LIMIT:
            raise forms.ValidationError(_("Choose from 1 to %(limit)s people.") % {"limit": BATCH_LIMIT})
        if long := next((line for line in lines if len(line.split()) > NAME_WORDS), None):
            message = _(
                "“%(start)s” has more than %(limit)s words. Put one employee ID or name on each line."
            )
            raise forms.ValidationError(message % {"start": Truncator(long).chars(40), "limit": NAME_WORDS})
        people, errors = [], []
        for line in lines:
            try:
                people.append(find_person(staff, line))
            except forms.ValidationError as error:
                errors.append(error)
        if errors:
            raise forms.ValidationError(errors)
        return people


def marks_field(person: Person, initial: int | None = None) -> forms.IntegerField:
    label = _("Marks of %(person)s") % {"person": person.name}
    return forms.IntegerField(label=label, required=False, min_value=0, max_value=100, initial=initial)


def exam_field(person: Person, exams: list[Attempt], initial: Attempt | None) -> forms.ChoiceField:
    return forms.ChoiceField(
        label=_("Exam of %(person)s") % {"person": person.name},
        required=False,
        choices=[("", _("No exam attached")), *((exam.pk, str(exam)) for exam in exams)],
        initial=initial and initial.pk,
    )


def assessment_field(label: StrOrPromise, choices: list[tuple[int, str]]) -> forms.TypedChoiceField:
    return forms.TypedChoiceField(
        label=label,
        required=False,
        choices=[("", _("No assessment attached")), *choices],
        coerce=int,
        empty_value=None,
        error_messages={"invalid_choice": _("That assessment is now voided or too old. Choose again.")},
    )


class IssueForm(forms.Form):
    examined_on = DayField(label=_("Examined on"), initial=today)
    last_day = DayField(
        label=_("Valid up to"),
        initial=lambda: certificate_limit(today()),
        help_text=_("Three years at most. You may choose less."),
    )
    cadre = forms.ChoiceField(
        label=_("Certified as"), required=False, choices=[("", _("Their own cadre")), *Cadre.choices]
    )

    def __init__(self, *args: Any, people: list[Person], **options: Any) -> None:
        super().__init__(*args, **options)
        self.people = people
        self.exams = evidence.usable_for(people)
        self.failed = evidence.failed_by(people)
        self.assessments = practicals.keeper().recent(people)
        for person in people:
            self.fields[f"marks_{person.pk}"] = marks_field(person)
            if exams := self.exams[person.pk]:
                self.fields[f"exam_{person.pk}"] = exam_field(person, exams, initial=None)
            name, choices = f"assessment_{person.pk}", practicals.choices(self.assessments[person.pk])
            # One that was chosen and has since been voided must be refused, and not quietly dropped.
            if choices or self.data.get(name):
                label = _("Oral and practical examination of %(person)s") % {"person": person.name}
                self.fields[name] = assessment_field(label, choices)

    def assessed_rows(self) -> Iterator[tuple[Person, forms.BoundField | None, list[practicals.Practical]]]:
        """Those who have an assessment to attach, or a failed one that the signer should see."""
        for person in self.people:
            name = f"assessment_{person.pk}"
            failed = [each for each in self.assessments[person.pk] if each.not_met]
            if failed or name in self.fields:
                yield person, self[name] if name in self.fields else None, failed

    def rows(self) -> Iterator[tuple[Person, forms.BoundField, forms.BoundField | None, list[Attempt]]]:
        for person in self.people:
            yield (
                person,
                self[f"marks_{person.pk}"],
                self[f"exam_{person.pk}"] if self.exams[person.pk] else None,
                self.failed[person.pk],
            )

    def clean(self) -> dict[str, Any]:
        """Gives the arguments of `issuing.issue`."""
        entered = self.cleaned_data
        candidates = []
        for person in self.people:
            chosen = entered.get(f"exam_{person.pk}")
            exam = next((exam for exam in self.exams[person.pk] if str(exam.pk) == chosen), None)
            marks = f"marks_{person.pk}"
            if entered.get(marks) is None and not exam and marks not in self.errors:
                self.add_error(marks, _("Give the marks, or attach an exam."))
            assessment = entered.get(f"assessment_{person.pk}")
            candidates.append(
                Candidate(person, entered.get(marks), exam, entered.get("cadre", ""), assessment)
            )
        return {"candidates": candidates} | {name: entered.get(name) for name in ("examined_on", "last_day")}


class PaperForm(forms.Form):
    number = forms.CharField(label=_("Certificate number"), max_length=60)
    institute = forms.CharField(
        label=_("Issued by"), max_length=120, help_text=_("The institute, as written.")
    )
    cadre = forms.ChoiceField(label=_("Certified as"), choices=Cadre.choices)
    issued_on = DayField(label=_("Issued on"))
    last_day = DayField(label=_("Valid up to"), help_text=_("At most the day before the third anniversary."))
    scan = KeptFileField(
        label=_("Scan of the certificate"), kinds=uploads.SCANS, help_text=_("PDF, JPG or PNG.")
    )


class ReasonForm(forms.Form):
    reason = RemarkField(label=_("Reason"))


class CorrectionForm(forms.Form):
    number = forms.CharField(label=_("Certificate number"), max_length=60)
    issued_on = DayField(label=_("Issued on"))
    last_day = DayField(label=_("Valid up to"), help_text=_("The certificate's own, without any extension."))
    reason = RemarkField(label=_("Reason"))

    def __init__(self, *args: Any, certificate: Certificate, **options: Any) -> None:
        super().__init__(*args, **options)
        self.initial = {name: getattr(certificate, name) for name in ("number", "issued_on", "last_day")}
        if certificate.source == Source.SIGNED:
            del self.fields["issued_on"]

    def clean(self) -> dict[str, Any]:
        """Gives the arguments of `correcting.correct`."""
        entered = self.cleaned_data
        details = Details(entered.get("number"), entered.get("issued_on"), entered.get("last_day"))
        return {"details": details, "reason": entered.get("reason")}


class VoidDecisionForm(forms.Form):
    agree = forms.TypedChoiceField(
        label=_("Your decision"),
        choices=[
            ("yes", _("Void it, and let the earlier validity apply again")),
            ("no", _("Do not void it")),
        ],
        coerce=lambda answer: answer == "yes",
        widget=forms.RadioSelect,
    )
    reason = RemarkField(label=_("Reason"), required=False, help_text=_("Needed if you do not agree."))


class CorrectionDecisionForm(VoidDecisionForm):
    agree = forms.TypedChoiceField(
        label=_("Your decision"),
        choices=[("yes", _("Agree to the correction")), ("no", _("Leave the certificate as it is"))],
        coerce=lambda answer: answer == "yes",
        widget=forms.RadioSelect,
    )
