def test_nobody_is_asked_to_approve_their_own_question(world, version, client_of):
    def waiting_for(person):
        return client_of(person).get("/").context["teaching"]["to_approve"]

    assert (waiting_for(world.instructor), waiting_for(world.principal)) == (0, 1)
