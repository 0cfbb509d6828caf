"""A backup that has failed, or that is too old."""

from collections.abc import Iterator
from datetime import date

from django.conf import settings
from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy

from core.dates import show_moment
from core.staff.roles import Role
from dfcc_training.backups import status
from dfcc_training.portal.home.needs.need import Need, Rank, Urgency
from dfcc_training.portal.home.reader import Reader

# Any other cause is given in the system's own words.
_CAUSES = {
    "ENOSPC": gettext_lazy("No space left on the disk."),
    "EACCES": gettext_lazy("The server may not write in the backup folder."),
    "no_folder": gettext_lazy("The backup folder (DFCC_BACKUP_DIR) does not exist."),
    "among_uploads": gettext_lazy("The backup folder (DFCC_BACKUP_DIR) must not be among the uploads."),
    "bad_recipient": gettext_lazy("A key in DFCC_BACKUP_RECIPIENTS is not a public key."),
    "incomplete": gettext_lazy(
        "A file or a record is missing or damaged. Keep the earlier backups, and run verify_audit."
    ),
}


def lacking(reader: Reader) -> Iterator[Need]:
    if not reader.user.holds(Role.ADMIN) or (last := status.current()).is_well:
        return
    headline = (
        _("The last good backup was made on %(when)s") % {"when": show_moment(last.made_at)}
        if last.made_at
        else _("No good backup has been made yet")
    )
    if last.failed_at:
        detail = _("The one of %(when)s failed or is incomplete: %(cause)s")
        detail %= {"when": show_moment(last.failed_at), "cause": _CAUSES.get(last.kind, last.cause)}
    elif settings.BACKUP_DIR:
        detail = _("Ask whoever runs the server to check that its jobs are running.")
    else:
        detail = _("Ask whoever runs the server to turn on nightly backups (DFCC_BACKUP_DIR).")
    yield Need(
        rank=Rank(Urgency.DUE, date.min),
        tone="bad" if last.failed_at else "warn",
        headline=headline,
        detail=detail,
        subject=_("Backups"),
        icon="database-backup",
    )
