from random import SystemRandom

from django.contrib import messages
from django.core.exceptions import BadRequest
from django.http import Http404, HttpResponse
from django.shortcuts import redirect, render
from django.utils.translation import gettext as _

from core.dates import today
from core.staff.access import SignedInRequest
from core.staff.posts import Cadre
from quizzes.keys import allow_key_readers
from quizzes.scenarios import registry, services
from quizzes.scenarios.forms import ReviewForm

SAMPLES = 5


@allow_key_readers
def index(request: SignedInRequest) -> HttpResponse:
    standings = sorted(registry.standings_on(today()), key=lambda each: each.version.rule.order)
    return render(request, "scenarios/index.html", {"title": _("Scenarios"), "standings": standings})


@allow_key_readers
def samples(request: SignedInRequest, code: str) -> HttpResponse:
    standing = registry.standing_of(code, today())
    if standing is None:
        raise Http404
    scenario = standing.scenario
    context = {
        "title": scenario.title,
        "caption": scenario.rule,
        "standing": standing,
        "cadres": [Cadre(cadre).label for cadre in scenario.cadres],
        "problems": scenario.samples(SAMPLES, SystemRandom()),
    }
    return render(request, "scenarios/samples.html", context)


@allow_key_readers
def review(request: SignedInRequest, code: str) -> HttpResponse:
    if request.method == "POST":
        form = ReviewForm(request.POST)
        if not form.is_valid():
            raise BadRequest
        keep = form.cleaned_data["decision"] == "confirm"
        services.review(actor=request.user, code=code, keep=keep, version=form.cleaned_data["version"])
        messages.success(request, _("The scenario is confirmed.") if keep else _("The scenario is retired."))
    return redirect("scenarios:index")
