from tests.competency.roster.steps import roster


def arguments(world, named):
    return {"/relief-duties/": roster(world, world.sm, days=17, code="E", as_relief=True)}
