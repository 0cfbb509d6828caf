from typing import Any

from django.contrib import messages
from django.http import Http404, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.utils.translation import gettext as _

from core.dates import today
from core.errors import Refusal
from core.pages.forms import add_refusal, bind
from core.pages.lists import page_of
from core.staff.access import SignedInRequest
from quizzes.attempts.models import Regrade
from quizzes.attempts.regrading import services
from quizzes.attempts.regrading.forms import KeyForm, VoidForm
from quizzes.attempts.regrading.preview import preview
from quizzes.attempts.regrading.unmatched import unmatched_in, versions_with_unmatched
from quizzes.bank.models import QuestionVersion
from quizzes.keys import allow_key_readers
from quizzes.scenarios import registry


@allow_key_readers
def question(request: SignedInRequest, pk: int, *, void: bool = False) -> HttpResponse:
    version = get_object_or_404(QuestionVersion.objects.visible_to(request.user), pk=pk)
    return _page(
        request,
        bind(VoidForm if void else KeyForm, request, version=version),
        title=_("Void the question") if void else _("Correct the key"),
        caption=_("Question %(number)s") % {"number": version.question_id},
        back=version.get_absolute_url(),
        version=version,
        void=void,
        earlier=Regrade.objects.filter(version__question=version.question_id).select_related("by"),
    )


@allow_key_readers
def scenario(request: SignedInRequest, code: str) -> HttpResponse:
    standing = registry.standing_of(code, today())
    if standing is None:
        raise Http404
    return _page(
        request,
        bind(VoidForm, request, scenario=code),
        title=_("Void the scenario"),
        caption=str(standing.scenario.title),
        back=standing.scenario.get_absolute_url(),
        void=True,
        earlier=Regrade.objects.filter(scenario=code).select_related("by"),
    )


@allow_key_readers
def unmatched(request: SignedInRequest) -> HttpResponse:
    page = page_of(request, versions_with_unmatched(), 20)
    given = unmatched_in(list(page))
    rows = [(version, given[version.pk]) for version in page]
    context = {"title": _("Short answers to look at"), "page": page, "rows": rows}
    return render(request, "attempts/unmatched.html", context)


def _page(request: SignedInRequest, form: VoidForm, **context: Any) -> HttpResponse:
    """The form, then its preview, which carries the form on hidden so that nothing unread is regraded."""
    if form.is_valid() and "change" not in request.POST:
        try:
            correction = form.correction()
            if "previewed" in request.POST and _regraded(request, form):
                return redirect(context["back"])
            context["preview"] = preview(actor=request.user, correction=correction)
        except Refusal as refusal:
            add_refusal(form, refusal)
    template = "regrade_preview" if "preview" in context else "regrade"
    return render(request, f"attempts/{template}.html", {"form": form, "button": _("Preview"), **context})


def _regraded(request: SignedInRequest, form: VoidForm) -> bool:
    reason, previewed = form.cleaned_data["reason"], request.POST["previewed"]
    try:
        done = services.regrade(
            actor=request.user, correction=form.correction(), reason=reason, previewed=previewed
        )
    except Refusal as refusal:
        if refusal.code != "preview_outdated":
            raise
        messages.warning(request, str(refusal))
        return False
    messages.success(request, _("Regraded. Exams marked again: %(count)s.") % {"count": done.results.count()})
    return True
