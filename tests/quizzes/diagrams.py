from functools import cache

from quizzes.scenarios import registry


@cache
def posed():
    return [scenario.pose(seed) for scenario in registry.everything() for seed in range(150)]


def one_of_each():
    """A diagram for each look: those that differ only in a station's letter or a figure count as one."""

    def look(diagram):
        return str([each for each in diagram if isinstance(each, bool | None) or (str(each)[1:2].isalpha())])

    found = {look(each.diagram): each.diagram for each in posed()}
    pushed = [["pushing", "M", "N", vehicles, True] for vehicles in (1, 2, 22)]
    return [found[key] for key in sorted(found)] + pushed
