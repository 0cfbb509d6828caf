from typing import Any

from django.contrib import messages
from django.http import HttpResponse
from django.shortcuts import redirect
from django.utils.translation import gettext as _

from competency.oversight.checklists.queries import items_touched_by
from core.pages.forms import bind, form_page
from core.staff.access import SignedInRequest, allow
from core.staff.authority import refusal_of
from dfcc_training.portal.effects import effect_of
from quizzes.attempts.blueprints.shortfalls import starved_by
from quizzes.rulebook.circulation import readers
from quizzes.rulebook.comparing import comparisons
from quizzes.rulebook.forms import PublishForm
from quizzes.rulebook.models import EDITORS
from quizzes.rulebook.permissions import check_publish
from quizzes.rulebook.services.publishing import fingerprint, publish
from quizzes.rulebook.views.slips import visible_slip


@allow(*EDITORS)
def preview(request: SignedInRequest, pk: int) -> HttpResponse:
    slip = visible_slip(request, pk)
    if not slip.is_draft:
        return redirect(slip)

    def go_ahead(data: dict[str, Any]) -> HttpResponse:
        publish(actor=request.user, slip=slip, **data)
        messages.success(request, _("Published. Operating staff have been asked to acknowledge it."))
        return redirect(slip)

    return form_page(
        request,
        bind(PublishForm, request),
        go_ahead,
        title=_("Preview and publish"),
        button=_("Publish the slip"),
        template="portal/slip_preview.html",
        caption=slip,
        slip=slip,
        # Taken before the text is read, so that an edit in between refuses the publication.
        fingerprint=fingerprint(slip),
        effects=[effect_of(comparison) for comparison in comparisons(slip)],
        checklists=list(dict.fromkeys(item.version for item in items_touched_by(slip))),
        starved=starved_by(slip),
        obstacle=refusal_of(check_publish, request.user, slip),
        readers=readers().count(),
    )
