from base64 import b64encode

from tests.quizzes.bank.steps import PNG, slip_in

URL = "/api/v1/questions/"
STEM = {"text": "Stop?", "picture_data": b64encode(PNG).decode()}
NEW = {"rule": "gr199 (4)", "content": {"type": "true_false", "stem": STEM, "key": {"right": [0]}}}


def test_a_question_goes_from_writing_to_retirement(world, api_of, rule):
    author, second = api_of(world.instructor), api_of(world.principal)
    made = author.post(URL, NEW).json()
    assert (made["rule"], made["state"], made["approved_by"]) == ("GR 199(4)", "waiting", None)
    assert author.get(f"/api/v1/question-pictures/{made['content']['stem']['picture']}/").getvalue() == PNG
    url = f"{URL}{made['id']}/"
    assert author.post(f"{url}approve/", made).status_code == 403
    assert second.post(f"{url}approve/", made).json()["state"] == "approved"
    assert author.post(f"{url}versions/", made).status_code == 200
    assert author.post(f"{url}versions/", made | {"cadres": ["mts"]}).json()["version"] == 2
    assert second.post(f"{url}versions/", made | {"topic": "Late"}).status_code == 409
    slip_in(0, rule, {"(4)": "Go at 15 kmph"})
    assert author.get(URL, {"state": "needs_review"}).json()["count"] == 1
    assert author.post(f"{url}confirm/", {"version": 2}).json()["state"] == "waiting"
    assert author.post(f"{url}retire/", {"version": 3}).json()["state"] == "retired"
    assert author.get(f"{url}versions/").json()["count"] == 3


def test_bad_input_is_named(world, api_of, rule):
    api = api_of(world.instructor)
    assert "rule" in api.post(URL, NEW | {"rule": "GR 7"}).json()["error"]["fields"]
    assert "type" in api.get(URL, {"type": "essay"}).json()["error"]["fields"]
    unknown = NEW["content"] | {"stem": {"picture": f"{'0' * 64}.png"}}
    assert api.post(URL, NEW | {"content": unknown}).status_code == 400
