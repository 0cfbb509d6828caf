from competency.oversight.models import Action
from competency.oversight.plans import queries, services
from core.dates import start_of, today
from core.staff.services.appointments import end_appointment
from core.staff.services.people import change_person, transfer
from tests.competency.oversight.plans.steps import close, open_of, plan, told, void
from tests.competency.steps import in_days
from tests.refusals import refused
from tests.world import SERVER


def test_an_action_is_added_once_for_a_day_to_come_and_a_fitting_owner(world):
    plan(world)
    with refused("already_planned"):
        plan(world)
    with refused("past_day"):
        plan(world, remedy="practice", days=-1)
    with refused("note_needed"):
        plan(world, remedy="other")
    for remedy, owner in (("practice", world.ti), ("observation", world.sm), ("observation", world.other.ti)):
        with refused("bad_owner"):
            plan(world, remedy=remedy, owner=owner)
    with refused("no_authority"):
        plan(world, world.mts, by=world.other.ti)


def test_several_close_under_one_signature_once_and_never_by_the_person(world):
    actions = plan(world), plan(world, remedy="practice")
    with refused("own_record"):
        close(world.sm, *actions)
    with refused("no_authority"):
        close(world.keeper, *actions)
    with refused("remark_needed"):
        close(world.ti, *actions, remark="")
    with refused("actions_needed"):
        close(world.ti, *actions, plan(world, world.mts))
    assert len({each.signature_id for each in close(world.ti, *actions)}) == 1
    assert (open_of(world.sm), told(world.sm)) == ([], 0)
    with refused("action_not_open"):
        close(world.ti, *actions)


def test_a_change_tells_the_new_owner_and_ends_the_old_notice(world):
    action = plan(world, owner=world.keeper)
    assert (told(world.keeper), told(world.ti)) == (1, 0)
    for owner, other in ((world.safety, world.keeper), (world.keeper, world.safety)):
        for _twice in range(2):
            services.change_action(actor=world.ti, action=action, owner=owner, due_on=in_days(9))
        assert (told(owner), told(other)) == (1, 0)


def test_voiding_a_closure_opens_the_action_again(world):
    action = plan(world, remedy="practice")
    close(world.ti, action)
    void(world.ti, action)
    [again] = open_of(world.sm)
    assert (again.due_on, again.opened_at, again.owner) == (action.due_on, action.opened_at, world.sm)
    with refused("action_not_open"):
        void(world.ti, action)
    void(world.ti, again)
    assert (open_of(world.sm), told(world.sm)) == ([], 0)


def test_overdue_actions_reach_the_ti_in_one_statement_until_the_person_leaves(
    world, time_machine, django_assert_num_queries
):
    action, stranger = plan(world, remedy="practice", days=0), world.other.ti
    assert not queries.overdue_for(world.ti)
    time_machine.move_to(start_of(in_days(1)).timestamp())
    with django_assert_num_queries(1):
        assert [(each.title, each.person) for each in queries.overdue_for(world.ti)] == [
            ("Daily practice", world.sm)
        ]
    assert list(queries.to_do_for(world.sm)) == [action]
    assert not queries.overdue_for(stranger)
    change_person(actor=SERVER, person=world.sm, left_on=today())
    time_machine.move_to(start_of(in_days(1)).timestamp())
    assert not queries.overdue_for(world.ti)


def test_after_a_transfer_the_plan_is_the_new_tis(world):
    action, new_ti = plan(world), world.other.ti
    transfer(actor=SERVER, person=world.sm, place=world.other.station, first_day=today())
    assert (list(queries.to_do_for(world.ti)), list(queries.to_do_for(new_ti))) == ([], [action])
    assert not Action.objects.visible_to(world.ti)
    with refused("no_authority"):
        close(world.ti, action)
    close(new_ti, action)


def test_the_work_of_an_officer_who_has_moved_falls_to_the_ti(world):
    action = plan(world, by=world.safety)
    assert not queries.to_do_for(world.ti)
    end_appointment(actor=SERVER, appointment=world.safety.appointments.get())
    assert list(queries.to_do_for(world.ti)) == [action]
