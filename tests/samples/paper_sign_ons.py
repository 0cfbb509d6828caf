from competency.roster.sign_on.services import hand_over, sign_on
from competency.roster.sign_on.voiding import void_handover
from tests.competency.roster.steps import covered, roster


def _worked(world, person):
    return hand_over(actor=person, sign_on=sign_on(actor=person, duty=roster(world, person, days=0)))


def arguments(world, named):
    return {"/handovers/": _worked(world, covered(world))}


def scene(tour, world):
    handover, waiting = _worked(world, covered(world)), roster(world, covered(world), days=0)
    register = f"/roster/stations/{world.station.pk}/paper-sign-ons/"
    tour.look(world.keeper, register)
    tour.look(world.keeper, register, {f"signed_on_at_{waiting.pk}": "03:00"})
    tour.look(world.keeper, f"/roster/sign-ons/{handover.sign_on_id}/void/")
    tour.look(world.keeper, f"/roster/handovers/{handover.pk}/void/", {"reason": "A slip"})
    void_handover(actor=world.keeper, handover=handover, reason="A slip", at=handover.at)
    tour.look(world.keeper, handover.sign_on.duty.get_absolute_url())
