from django.contrib import messages
from django.db.models import Count
from django.http import HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.utils.translation import gettext as _
from django.views.decorators.http import require_POST

from core.errors import Refusal
from core.pages.lists import page_of
from core.staff.access import SignedInRequest, allow
from quizzes.attempts.models import EXAMINERS, Attempt, Quiz, Sitting
from quizzes.attempts.services import sittings
from quizzes.attempts.services.finishing import finish_overdue


@allow(*EXAMINERS)
def index(request: SignedInRequest) -> HttpResponse:
    theirs = Sitting.objects.visible_to(request.user).select_related("quiz")
    page = page_of(request, theirs.annotate(candidates=Count("attempts")).order_by("-id"))
    return render(request, "attempts/sittings.html", {"title": _("Your sittings"), "page": page})


@allow(*EXAMINERS)
@require_POST
def open_sitting(request: SignedInRequest, pk: int) -> HttpResponse:
    quiz = get_object_or_404(Quiz.objects.visible_to(request.user), pk=pk)
    try:
        return redirect(sittings.open_sitting(actor=request.user, quiz=quiz))
    except Refusal as refusal:
        messages.error(request, str(refusal))
        return redirect("attempts:index")


@allow(*EXAMINERS)
def detail(request: SignedInRequest, pk: int) -> HttpResponse:
    sitting = get_object_or_404(Sitting.objects.visible_to(request.user), pk=pk)
    if request.method == "POST":
        return redirect(sittings.close_sitting(actor=request.user, sitting=sitting))
    attempts = Attempt.objects.filter(sitting=sitting)
    finish_overdue(attempts)
    rows = attempts.for_listing().defer("paper").order_by("person__name", "id")
    context = {
        "title": str(sitting.quiz),
        "caption": _("Sitting"),
        "sitting": sitting,
        "page": page_of(request, rows),
    }
    return render(request, "attempts/sitting.html", context)
