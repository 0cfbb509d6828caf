"""The fixed words of a printed certificate. Each is printed in English and in Hindi."""

from django.utils import translation
from django.utils.translation import gettext_lazy as _
from django_stubs_ext import StrOrPromise

from competency.certificates.models import Source

Both = dict[str, str]

WORDS = {
    "title": _("Certificate of competency"),
    "subtitle": _("For train operational duty, under SR 93(1)/1"),
    "signatures": _("Signatures and endorsements"),
    "signed": _("Signed electronically by"),
    "exam": _("Exam"),
    "practical": _("Oral and practical examination"),
    "specimen": _("Made up"),
    "scan": _(
        "Scan the code to see whether the holder's competency is valid now. Paper alone does not show that."
    ),
    "printed": _("Printed at"),
    "times": _("Times are Indian Standard Time."),
    "made_up": _("Demo: every person and record here is made up."),
}
DECLARATIONS = {
    Source.SIGNED: _("was examined and found competent to work in the cadre named below."),
    Source.PAPER: _(
        "holds a certificate issued on paper. This is its entry in the register, not the original."
    ),
    Source.IMPORT: _(
        "holds a certificate listed in an imported register. This is its entry, not the original."
    ),
}


def both(text: StrOrPromise, **values: str) -> Both:
    """A lazy translation in each language, whichever is the reader's."""
    worded = {}
    for language in ("en", "hi"):
        with translation.override(language):
            worded[language] = str(text) % values if values else str(text)
    return worded
