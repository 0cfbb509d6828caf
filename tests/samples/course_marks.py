from competency.refreshers.resits import services
from tests.competency.refreshers.marks.steps import fill, finished, held_course
from tests.competency.steps import in_days
from tests.world import signer


def _resit(world, person):
    return services.book(actor=world.instructor, booking=finished(world, person, 10, 40), day=in_days(0))


def _second_failure(world, resit):
    services.sign_result(signer=signer(world.principal), resit=resit, marks="20")
    return resit.booking.second_failures.get()


def arguments(world, named):
    resit, failed = (_resit(world, world.person(name=world.sm.name)) for _ in range(2))
    return {"/resits/": resit, "/second-failures/": _second_failure(world, failed)}


def scene(tour, world):
    course = held_course(world, person := world.person(), days=3)
    fill(world, course, person, 70, 20, days="PAP")
    address = course.get_absolute_url()
    tour.look(world.instructor, f"{address}marks/")
    pasted = {"text": f"Name\tOral\tTotal\n{person.name}\t40\t1\nNobody\t4\t1"}
    tour.look_and_send(world.instructor, f"{address}marks/paste/", pasted)
    tour.look_and_send(world.principal, f"{address}results/")
    resit = _resit(world, world.person())
    tour.look(world.principal, resit.get_absolute_url())
    tour.look(world.principal, f"/refreshers/bookings/{resit.booking_id}/resit/")
    tour.look(world.principal, f"/refreshers/bookings/{resit.booking_id}/correct/")
    tour.look(world.principal, f"/refreshers/resits/{resit.pk}/cancel/")
    tour.look_and_send(world.principal, f"/refreshers/resits/{resit.pk}/sign/", {"marks": "20"})
    tour.look(world.safety, _second_failure(world, resit).get_absolute_url())
