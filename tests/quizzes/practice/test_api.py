from quizzes.practice.models import Memory

ROOT = "/api/v1/practice"


def test_a_round_is_dealt_without_keys_answered_once_and_counted(world, rule, write, api_of):
    write()
    api = api_of(world.sm)
    dealt = api.post(f"{ROOT}/rounds/", {"rule": rule.pk}, format="json")
    (turn,) = dealt.json()["turns"]
    assert (set(turn), turn["right"]) == ({"id", "reason", "question", "right"}, None)
    assert b"Because" not in dealt.content
    url = f"{ROOT}/turns/{turn['id']}"
    assert api.get(f"{url}/feedback/").json()["error"]["code"] == "not_answered"

    ids = {option["text"]: option["id"] for option in turn["question"]["options"]}
    first = api.post(f"{url}/answer/", {"response": [ids["Green"]]}, format="json").json()
    assert (first["right"], first["right_response"], first["clause"]) == (False, [ids["Red"]], "TR 1(a)")
    assert api.post(f"{url}/answer/", {"response": [ids["Red"]]}, format="json").json() == first
    assert api.get(f"{url}/feedback/").json() == first
    assert api_of(world.ti).get(f"{url}/feedback/").status_code == 404

    write("No rule", clause=None)
    mastery = api.get(f"{ROOT}/mastery/").json()
    assert mastery["overall"] == {"total": 2, "mastered": 0, "learning": 1, "not_started": 1, "percent": 0}
    assert [each["reference"] for each in mastery["rules"]] == ["TR 1", None]


def test_an_answer_that_does_not_fit_is_refused_and_not_counted(world, write, api_of):
    write()
    api = api_of(world.sm)
    url = f"{ROOT}/turns/{api.post(f'{ROOT}/rounds/').json()['turns'][0]['id']}/answer/"
    bodies = [{}, {"response": []}, {"response": [7]}, {"response": "Red"}]
    codes = [api.post(url, body, format="json").json()["error"]["code"] for body in bodies]
    assert codes == ["invalid", "incomplete", "bad_response", "bad_response"]
    assert not Memory.objects.exists()
