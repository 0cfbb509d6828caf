def test_nobody_is_asked_to_approve_their_own_question(world, version, client_of):
    def waiting_for(person):
        return "Awaiting your approval: 1" in client_of(person).get("/").text

    assert (waiting_for(world.instructor), waiting_for(world.principal)) == (False, True)
