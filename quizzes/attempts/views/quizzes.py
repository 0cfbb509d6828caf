from django.http import HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.urls import reverse
from django.utils.translation import gettext as _

from core.pages.forms import bind, form_page
from core.pages.lists import page_of
from core.staff.access import SignedInRequest, allow_signed_in
from core.staff.authority import refusal_of
from quizzes.attempts.forms import StartForm
from quizzes.attempts.models import EXAMINERS, Attempt, Quiz, Sitting
from quizzes.attempts.permissions import check_start
from quizzes.attempts.services import starting
from quizzes.attempts.services.finishing import finish_overdue
from quizzes.bank.models import APPROVERS


@allow_signed_in
def index(request: SignedInRequest) -> HttpResponse:
    user = request.user
    theirs = Attempt.objects.filter(person=user)
    finish_overdue(theirs)
    context = {
        "title": _("Quizzes"),
        "quizzes": Quiz.objects.visible_to(user).prefetch_related("parts"),
        "running": set(theirs.running().values_list("quiz", flat=True)),
        "page": page_of(request, theirs.finished().for_listing(), size=20),
        "supervises": user.holds(*EXAMINERS),
        "approves": user.holds(*APPROVERS),
        "open_sittings": Sitting.objects.visible_to(user).open().select_related("quiz"),
    }
    return render(request, "attempts/index.html", context)


@allow_signed_in
def start(request: SignedInRequest, pk: int) -> HttpResponse:
    quiz = get_object_or_404(Quiz.objects.visible_to(request.user), pk=pk)
    if running := Attempt.objects.running().filter(person=request.user, quiz=quiz).first():
        return redirect(running)
    return form_page(
        request,
        bind(StartForm, request, quiz=quiz),
        lambda entered: redirect(starting.start(actor=request.user, quiz=quiz, **entered)),
        title=str(quiz),
        button=_("Start"),
        template="attempts/start.html",
        back=reverse("attempts:index"),
        quiz=quiz,
        refusal=refusal_of(check_start, request.user, quiz),
    )
