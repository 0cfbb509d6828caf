from collections.abc import Sequence

from django.db.models import Q
from django.utils.translation import gettext as _

from competency.oversight.checklists.content import Content, Item
from competency.oversight.checklists.permissions import check_writer
from competency.oversight.checklists.queries import clauses_in_force, latest_of
from competency.oversight.models import Checklist, ChecklistItem, ChecklistVersion
from core.audit import ledger
from core.errors import Refusal
from core.staff.models import Actor, Person


@ledger.writing()
def write_checklist(
    *,
    actor: Person,
    checklist: Checklist | None = None,
    title: str,
    title_hi: str = "",
    cadre: str = "",
    items: Sequence[Item],
    based_on: int | None = None,
) -> ChecklistVersion:
    """Gives the version that then stands. `based_on` is the number of the one that the writer edited."""
    check_writer(actor)
    content = Content.tidied(title, title_hi, cadre, items)
    latest = latest_of(checklist) if checklist else None
    if latest:
        if Checklist.objects.filter(pk=latest.checklist_id, retired=True).exists():
            raise Refusal("checklist_retired", _("This checklist is retired. Bring it back first."))
        if Content.of(latest) == content:
            return latest
        if based_on not in (None, latest.number):
            message = _("Nothing is saved. Version %(number)s was written after you opened this checklist.")
            raise Refusal("checklist_changed", message % {"number": latest.number})
    _check_title_free(content.title, content.title_hi, content.cadre, checklist)
    _check_clauses(content)
    checklist = checklist or ledger.save(Checklist(), "checklist.added", actor)
    return add_version(checklist, content, after=latest, actor=actor, writer=actor)


def add_version(
    checklist: Checklist,
    content: Content,
    *,
    after: ChecklistVersion | None,
    actor: Actor,
    writer: Person | None,
) -> ChecklistVersion:
    version = ChecklistVersion(
        checklist=checklist,
        number=after.number + 1 if after else 1,
        title=content.title,
        title_hi=content.title_hi,
        cadre=content.cadre,
        written_by=writer,
    )
    ledger.save(version, "checklist.written", actor)
    items = [ChecklistItem(version=version, position=n, **item) for n, item in enumerate(content.items, 1)]
    ledger.create_all(items, "checklist.item_written", actor)
    return version


@ledger.writing()
def set_retired(*, actor: Person, checklist: Checklist, retired: bool) -> Checklist:
    """Harmless to repeat. Assessments already signed on it stand."""
    check_writer(actor)
    checklist = Checklist.objects.get(pk=checklist.pk)
    if checklist.retired == retired:
        return checklist
    checklist.retired = retired
    return ledger.save(checklist, "checklist.retired" if retired else "checklist.brought_back", actor)


def _check_title_free(title: str, title_hi: str, cadre: str, checklist: Checklist | None) -> None:
    """An assessor chooses by the title. This also stops a new checklist that is sent twice."""
    same = ChecklistVersion.objects.current().filter(
        Q(title__iexact=title) if title else Q(title_hi=title_hi), cadre=cadre
    )
    if same.exists() and not (checklist and same.filter(checklist=checklist).exists()):
        message = _(
            "This cadre already has a checklist with this title. Edit that one, or choose another title."
        )
        raise Refusal("title_taken", message, field="title")


def _check_clauses(content: Content) -> None:
    chosen = [item["clause"].pk for item in content.items]
    in_force = set(clauses_in_force().filter(pk__in=chosen).values_list("pk", flat=True))
    for number, pk in enumerate(chosen, 1):
        if pk not in in_force:
            message = _("The clause of item %(number)s is not in force. Choose one that is.")
            raise Refusal("clause_not_in_force", message % {"number": number}, field="items")
