"""An instructor's pages: drafting a slip, and adding what the book lacks."""

from typing import Any

from django.forms import Form, model_to_dict
from django.http import HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.urls import reverse
from django.utils.translation import gettext as _
from django.views.decorators.http import require_POST

from core.pages.forms import bind, form_page, guards_sent
from core.staff.access import SignedInRequest, allow
from quizzes.rulebook import forms
from quizzes.rulebook.models import EDITORS, WORDINGS, Change, Clause, Rule, RuleVersion, Slip
from quizzes.rulebook.permissions import check_draft, check_redate
from quizzes.rulebook.services import drafting, publishing, redating
from quizzes.rulebook.views.slips import visible_slip


def _draft(request: SignedInRequest, pk: int) -> Slip:
    slip = visible_slip(request, pk)
    check_draft(request.user, slip)
    return slip


def _under(slip: Slip) -> dict[str, Any]:
    return {"caption": slip, "back": slip.get_absolute_url()}


@allow(*EDITORS)
def new(request: SignedInRequest) -> HttpResponse:
    return form_page(
        request,
        bind(forms.NewSlipForm, request),
        lambda data: redirect(drafting.draft_slip(actor=request.user, **data)),
        title=_("Enter a new slip"),
        button=_("Start the draft"),
        intro=_("Staff see nothing until you preview and publish it."),
        back=reverse("rulebook:slips"),
    )


@allow(*EDITORS)
def amend(request: SignedInRequest, pk: int) -> HttpResponse:
    slip = _draft(request, pk)
    return form_page(
        request,
        bind(forms.SlipForm, request, initial=model_to_dict(slip)),
        lambda data: redirect(drafting.amend_draft(actor=request.user, slip=slip, **data)),
        title=_("Change the number or dates"),
        editing=True,
        button=_("Save"),
        **_under(slip),
    )


@allow(*EDITORS)
def redate(request: SignedInRequest, pk: int) -> HttpResponse:
    slip = visible_slip(request, pk)
    check_redate(request.user, slip)
    return form_page(
        request,
        bind(forms.RedateForm, request, initial=model_to_dict(slip)),
        lambda data: redirect(redating.redate(actor=request.user, slip=slip, **data)),
        title=_("Correct the dates"),
        editing=True,
        button=_("Save"),
        intro=_(
            "From the in-force date, questions on the old text leave new papers and await review. "
            "Operating staff are told of a new in-force date. Past results and acknowledgements stand."
        ),
        **_under(slip),
    )


@allow(*EDITORS)
def discard(request: SignedInRequest, pk: int) -> HttpResponse:
    slip = _draft(request, pk)

    def throw_away(_data: object) -> HttpResponse:
        drafting.discard_draft(actor=request.user, slip=slip)
        return redirect("rulebook:slips")

    words, intro = _("Discard the draft"), _("All that was entered for this slip will be lost.")
    return form_page(
        request, bind(Form, request), throw_away, title=words, button=words, intro=intro, **_under(slip)
    )


@allow(*EDITORS)
def choose(request: SignedInRequest, pk: int) -> HttpResponse:
    slip = _draft(request, pk)

    def take(data: dict[str, Any]) -> HttpResponse:
        rule = data["rule"]
        if "delete" not in request.POST:
            return redirect("rulebook:text", slip.pk, rule.pk)
        drafting.set_change(actor=request.user, slip=slip, change=Change.DELETE, reference=rule.reference)
        return redirect(slip)

    form, title = bind(forms.RuleChoice, request, book=slip.book), _("Choose the rule")
    return form_page(
        request, form, take, title=title, button="", template="rulebook/choose.html", **_under(slip)
    )


@allow(*EDITORS)
def text(request: SignedInRequest, pk: int, rule_pk: int | None = None) -> HttpResponse:
    """Adds a rule, or gives one a new text, starting from the draft's or else the book's."""
    slip = _draft(request, pk)
    rule = None if rule_pk is None else get_object_or_404(slip.book.rules, pk=rule_pk)
    latest = rule.latest_version() if rule else None
    change = Change.SUBSTITUTE if latest and not latest.deletes else Change.ADD
    drafted = slip.versions.filter(rule=rule_pk).exclude(change=Change.DELETE).first()
    form = bind(forms.TextForm, request, **_filled_from(rule, drafted or latest))
    form.fields["reference"].disabled = rule is not None

    def save(_data: object) -> HttpResponse:
        drafting.set_change(actor=request.user, slip=slip, change=change, **form.text())
        return redirect(slip)

    title = _("New text of %(rule)s") % {"rule": rule} if rule else _("Add a rule")
    page = {"title": title, "button": _("Save to the draft"), **_under(slip)}
    if "more" in request.POST:
        return render(request, "rulebook/text.html", {"form": form, "guards": guards_sent(request), **page})
    return form_page(request, form, save, template="rulebook/text.html", editing=rule is not None, **page)


def _filled_from(rule: Rule | None, version: RuleVersion | None) -> dict[str, Any]:
    titles = model_to_dict(version, ["title", "title_hi"]) if version else {}
    clauses = list(version.clauses.values("label", *WORDINGS)) if version else []
    return {"initial": {"reference": rule.reference if rule else "", **titles}, "clauses": clauses}


@allow(*EDITORS)
@require_POST
def drop(request: SignedInRequest, pk: int, rule_pk: int) -> HttpResponse:
    slip = _draft(request, pk)
    drafting.drop_change(actor=request.user, slip=slip, rule=get_object_or_404(slip.book.rules, pk=rule_pk))
    return redirect(slip)


@allow(*EDITORS)
def attach(request: SignedInRequest, pk: int) -> HttpResponse:
    slip = visible_slip(request, pk)
    return form_page(
        request,
        bind(forms.PdfForm, request),
        lambda data: redirect(publishing.attach_pdf(actor=request.user, slip=slip, **data)),
        title=_("Attach the PDF"),
        button=_("Save"),
        **_under(slip),
    )


@allow(*EDITORS)
def wording(request: SignedInRequest, pk: int) -> HttpResponse:
    clause = get_object_or_404(Clause, pk=pk, version__in=RuleVersion.objects.visible_to(request.user))

    def save(data: dict[str, Any]) -> HttpResponse:
        publishing.set_wording(actor=request.user, clause=clause, **data)
        return redirect(clause)

    return form_page(
        request,
        bind(forms.WordingForm, request, initial=model_to_dict(clause)),
        save,
        title=_("Official wording"),
        editing=True,
        button=_("Save"),
        caption=clause,
        intro=_("Copy it exactly from the book. To change the rule itself, enter a new slip."),
        back=clause.get_absolute_url(),
    )
