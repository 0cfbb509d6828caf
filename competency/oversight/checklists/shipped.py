"""Loading the checklists that come with the product. One that was edited here is never touched."""

from pathlib import Path
from typing import Any

from competency.oversight.checklists.content import Content, Item
from competency.oversight.checklists.permissions import check_writer
from competency.oversight.checklists.queries import latest_versions
from competency.oversight.checklists.services import add_version
from competency.oversight.models import Checklist
from core.audit import ledger
from core.staff.models import Actor, Person
from quizzes.rulebook.models import Clause
from quizzes.rulebook.shipped import files_in, load_books

DATA = Path(__file__).parent / "data"


@ledger.writing()
def load(actor: Actor) -> int:
    """Gives the number added or renewed. A retired one stays retired."""
    if isinstance(actor, Person):
        check_writer(actor)
    if not Clause.objects.filter(version__slip__shipped=True).exists():
        load_books()
    present = {each.checklist.key: each for each in latest_versions().exclude(checklist__key="")}
    count = 0
    for entry in files_in(DATA):
        content, latest = _content_of(entry), present.get(entry["key"])
        if content is None or (latest and (latest.written_by_id or Content.of(latest) == content)):
            continue
        checklist = (
            latest.checklist if latest else ledger.save(Checklist(key=entry["key"]), "checklist.added", actor)
        )
        add_version(checklist, content, after=latest, actor=actor, writer=None)
        count += 1
    return count


def _content_of(entry: dict[str, Any]) -> Content | None:
    """None where its slip was entered here first, and so has other clauses."""
    slip: Any = entry.get("slip")
    text = Clause.objects.filter(version__rule__reference=entry["rule"], version__slip__number=slip)
    clauses = {clause.label: clause for clause in text}
    if any(each["clause"] not in clauses for each in entry["items"]):
        return None
    items = [
        Item(
            text=each["en"],
            text_hi=each["hi"],
            clause=clauses[each["clause"]],
            safety_critical=each.get("safety_critical", False),
        )
        for each in entry["items"]
    ]
    return Content.tidied(entry["title"]["en"], entry["title"]["hi"], entry["cadre"], items)
