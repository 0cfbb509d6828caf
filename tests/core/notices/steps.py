from core.notices.models import Notice
from core.notices.tasks import end_untrue


def standing(reader, prefix):
    """The codes, less the prefix, of the reader's notices that still apply once the job has run."""
    end_untrue()
    theirs = Notice.objects.pending().filter(recipient=reader, code__startswith=prefix).order_by("pk")
    return [notice.code.removeprefix(prefix) for notice in theirs]
