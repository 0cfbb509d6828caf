"""A person's records as the ledger held them at some moment."""

from datetime import date, datetime

from competency.certificates.models import Reinstatement, Suspension
from core.audit.copies import Copies
from core.staff.models import Posting


class Records(Copies):
    def posting_on(self, day: date) -> Posting | None:
        begun = (posting for posting in self.every(Posting) if posting.first_day <= day)
        return max(begun, key=lambda posting: (posting.first_day, posting.pk), default=None)

    def suspensions_at(self, moment: datetime) -> list[Suspension]:
        lifted = {each.suspension_id for each in self.every(Reinstatement) if each.at <= moment}
        return [each for each in self.every(Suspension) if each.at <= moment and each.pk not in lifted]
