from datetime import datetime

from competency.certificates.notices import REVOKED
from core.dates import INDIA
from core.notices.models import Notice
from core.notices.services import tell
from core.notices.tasks import end_untrue


def standing(reader, prefix):
    """The codes, less the prefix, of the reader's notices that still apply once the job has run."""
    end_untrue()
    theirs = Notice.objects.pending().filter(recipient=reader, code__startswith=prefix).order_by("pk")
    return [notice.code.removeprefix(prefix) for notice in theirs]


def at(time_machine, hour, minute=0):
    time_machine.move_to(datetime(2027, 3, 9, hour, minute, tzinfo=INDIA).timestamp(), tick=False)


def urgent_news(reader, event="0", person="Asha"):
    tell(REVOKED, [reader], event=event, person=person, number=event)
    return reader.notices.get(code=REVOKED.code, event=event)
