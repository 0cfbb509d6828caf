from core.pages.ticks import Ticks


def test_ticks_and_filters_go_with_the_turn_of_the_page(rf):
    sent = rf.post("/list/?q=ram&ticked=9", {"person": ["7", "3", "7"], "turn_to": "2"})
    address = Ticks(sent, "person").turn().url
    assert address == "/list/?q=ram&ticked=3.7&page=2"
    ticks = Ticks(rf.get(address), "person").showing([7, 8])
    assert (7 in ticks, 8 in ticks, ticks.elsewhere) == (True, False, [3])


def test_a_box_that_was_cleared_stays_clear(rf):
    assert Ticks(rf.post("/list/?ticked=9", {"turn_to": "1"}), "person").turn().url == "/list/?page=1"


def test_any_other_button_gets_the_ticks_and_what_is_no_id_is_left_out(rf):
    ticks = Ticks(rf.post("/list/", {"person": ["4", "x", "²", "9" * 30]}), "person")
    assert (ticks.turn(), ticks.ids) == (None, [4])
