from django.http import HttpResponse
from django.shortcuts import render
from django.utils.translation import gettext as _

from core.staff.access import SignedInRequest
from quizzes.bank.filters import QuestionFilters
from quizzes.bank.formats.gift_writing import losses_in
from quizzes.bank.importing.exporting import ENDINGS, download, entries_of
from quizzes.bank.models import QuestionVersion
from quizzes.keys import allow_key_readers


@allow_key_readers
def export(request: SignedInRequest) -> HttpResponse:
    filters = QuestionFilters(request.GET)
    entries = entries_of(filters.narrow(QuestionVersion.objects.visible_to(request.user)))
    if (ending := request.GET.get("ending", "")) in ENDINGS:
        return download(entries, ending)
    context = {
        "title": _("Export questions"),
        "count": len(entries),
        "chosen": filters.chosen(),
        "losses": list(losses_in(entries)),
    }
    return render(request, "bank/export.html", context)
