from tests.competency.oversight.checklists.steps import written
from tests.samples import Common


def arguments(world, named):
    return {"/checklists/": Common(written(world, title="Yard <u> list").checklist)}


def scene(tour, world):
    first = written(world, title="Points <u> and signals")
    items = [{"text": "Sets <u> the points", "clause": first.items.first().clause, "safety_critical": True}]
    written(world, first.checklist, title=first.title, items=items)
    tour.look(world.instructor, first.get_absolute_url())
