from tests.competency.oversight.checklists.steps import clause, written


def arguments(world, named):
    return {"/checklists/": written(world, title="Sealed <u> list").checklist}


def scene(tour, world):
    first = written(world, title="Points <u> and signals")
    items = [{"text": "Sets <u> the points", "clause": clause(), "safety_critical": True}]
    written(world, first.checklist, title=first.title, items=items)
    tour.look(world.instructor, first.get_absolute_url())
