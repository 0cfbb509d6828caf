from competency.oversight.checklists.queries import clauses_in_force
from competency.oversight.checklists.services import write_checklist
from tests.competency.oversight.checklists.steps import written
from tests.samples import Common


def arguments(world, named):
    return {"/checklists/": Common(written(world, title="Yard <u> list").checklist)}


def scene(tour, world):
    """A slip of an earlier scene has replaced the clause that `written` cites."""
    checklist = None
    for text in ("Locks <u> the points", "Sets <u> the points"):
        items = [{"text": text, "clause": clauses_in_force().first(), "safety_critical": True}]
        terms = {"title": "Points <u> and signals", "title_hi": "", "cadre": "", "items": items}
        checklist = write_checklist(actor=world.instructor, checklist=checklist, **terms).checklist
    for page in ("", "?version=1"):
        tour.look(world.instructor, checklist.get_absolute_url() + page)
