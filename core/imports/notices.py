from collections.abc import Sequence

from django.utils.translation import gettext_lazy as _

from core.imports.models import ImportJob
from core.notices.kinds import Kind
from core.notices.models import Notice


def _load_was_asked_for(notices: Sequence[Notice]) -> list[Notice]:
    loads = ImportJob.objects.filter(preview__among={each.record_id for each in notices})
    previews = set(loads.values_list("preview", flat=True))
    return [each for each in notices if each.record_id in previews]


PREVIEWED = Kind(
    "import.previewed",
    _("The preview of %(file)s is ready. Nothing is saved yet."),
    ends_when=_load_was_asked_for,
)
LOADED = Kind(
    "import.loaded",
    _("Loaded %(file_name)s: %(created)s new, %(unchanged)s already on record, %(refused)s left out."),
)
FAILED = Kind("import.failed", _("Nothing was loaded from %(file)s. Open it to see why."))
