from competency.oversight.assessments import photos
from tests.competency.oversight.assessment_steps import a_photo, assess, void


def arguments(world, named):
    assessment = assess(world.ti, world.sm, not_met=[1], photo=photos.store(a_photo()))
    return {"/assessments/": assessment, "/observations/": assessment.observations.get(finding="not_met")}


def scene(tour, world):
    person = world.person()
    assessment = assess(world.instructor, person, not_met=[0], not_seen=[2], photo=photos.store(a_photo()))
    checklist = assessment.checklist
    marking = f"/registers/assessments/people/{person.pk}/?checklist={checklist.checklist_id}"
    marks = {f"finding_{item.pk}": "met" for item in checklist.items.all()}
    tour.look_and_send(world.ti, marking, {"observed_on": f"{assessment.observed_on:%d.%m.%Y}", **marks})
    tour.look(world.ti, assessment.get_absolute_url())
    void(world.instructor, assessment)
    tour.look(person, assessment.get_absolute_url())
