from django.utils.translation import gettext_lazy as _

from core.notices.kinds import Kind

PREVIEWED = Kind("import.previewed", _("The preview of %(file)s is ready. Nothing is saved yet."))
LOADED = Kind(
    "import.loaded",
    _("Loaded %(file_name)s: %(created)s new, %(unchanged)s already on record, %(refused)s left out."),
)
FAILED = Kind("import.failed", _("Nothing was loaded from %(file)s. Open it to see why."))
