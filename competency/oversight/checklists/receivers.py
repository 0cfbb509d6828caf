from typing import Any

from django.dispatch import receiver

from competency.certificates import practicals
from competency.oversight.checklists import evidence, shipped
from competency.oversight.checklists.notices import OVERTAKEN
from competency.oversight.checklists.permissions import WRITERS
from competency.oversight.checklists.queries import items_touched_by
from competency.oversight.models import ChecklistVersion
from competency.refreshers.kinds import sources
from core.audit.ledger import System
from core.notices.services import tell
from core.staff.models import Appointment, Person
from quizzes.bank.signals import shipped_loaded
from quizzes.rulebook.models import Slip
from quizzes.rulebook.signals import slip_publishing

practicals.register(evidence.Assessments())
sources.register(
    lambda: {each.checklist_id: (str(each), each.cadre) for each in ChecklistVersion.objects.current()}
)


@receiver(shipped_loaded)
def load_checklists(**_: Any) -> None:
    shipped.load(System.COMMAND_LINE)


@receiver(slip_publishing)
def tell_writers(slip: Slip, **_: Any) -> None:
    in_office = Appointment.objects.in_force().filter(role__in=WRITERS)
    writers = Person.objects.filter(pk__in=in_office.values("person"))
    for version, text in {(item.version, item.clause.version) for item in items_touched_by(slip)}:
        tell(
            OVERTAKEN,
            writers,
            event=f"{version.checklist_id}/{text.pk}",
            link=version.checklist.get_absolute_url(),
            number=slip.number,
            rule=text.rule.reference,
            checklist=version.title,
            checklist_hi=version.title_hi,
        )
