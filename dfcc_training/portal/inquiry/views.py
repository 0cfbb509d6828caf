from django.http import HttpResponse
from django.shortcuts import render

from core.staff.access import SignedInRequest, allow
from dfcc_training.portal.inquiry.forms import QuestionForm
from dfcc_training.portal.inquiry.permissions import INQUIRERS


@allow(*INQUIRERS)
def index(request: SignedInRequest) -> HttpResponse:
    form = QuestionForm(None, user=request.user, initial=request.GET.dict())
    return render(request, "inquiry/index.html", {"form": form})
