"""What was typed into a form outlives the sign-in that opened it, and returns only to whoever typed it."""

from django import forms
from django.contrib import messages
from django.core import signing
from django.http import HttpRequest
from django.utils.datastructures import MultiValueDict
from django.utils.translation import gettext as _

FIELD = "typed_by"
_DRAFT = "draft"
_LEFT_OUT = ("csrfmiddlewaretoken", "step", "reviewed", FIELD)


def _signer() -> signing.Signer:
    return signing.Signer(salt=FIELD)


def mark_of(request: HttpRequest) -> str:
    """For a hidden field. It is signed, so that no other site can put words into someone's form."""
    return _signer().sign(str(request.user.pk)) if request.user.is_authenticated else ""


def keep(request: HttpRequest, owner: object = None) -> bool:
    """Keeps a posted form that could not be taken, less its passwords and files."""
    if request.method != "POST":
        return False
    try:
        owner = _signer().unsign(request.POST.get(FIELD, ""))
    except signing.BadSignature:
        if owner is None:
            return False
    typed = {
        name: values
        for name, values in request.POST.lists()
        if name not in _LEFT_OUT and "password" not in name
    }
    request.session[_DRAFT] = {"owner": str(owner), "path": request.path, "typed": typed}
    return True


def restore(request: HttpRequest, form: forms.BaseForm) -> MultiValueDict[str, str] | None:
    """Fills a newly opened form from its draft, which is then forgotten."""
    draft = request.session.get(_DRAFT) if hasattr(request, "session") else None
    if not draft or draft["path"] != request.path or not request.user.is_authenticated:
        return None
    del request.session[_DRAFT]
    if draft["owner"] != str(request.user.pk) or not draft["typed"].keys() & {f.html_name for f in form}:
        return None
    form.data = typed = MultiValueDict(draft["typed"])
    form.is_bound = True
    form.full_clean()
    messages.info(request, _("What you typed is here. It is not saved or signed yet."))
    return typed
