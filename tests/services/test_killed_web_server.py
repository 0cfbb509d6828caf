import json
import socket
from concurrent.futures import ThreadPoolExecutor
from http.client import HTTPException
from itertools import count
from urllib.request import ProxyHandler, Request, build_opener

import pytest
from django.conf import settings

from quizzes.attempts.models import Attempt
from tests.quizzes.steps import start_exam
from tests.services.processes import PATIENCE

CSRF = "x" * 32


class Phone:
    def __init__(self, client, page):
        session = client.cookies[settings.SESSION_COOKIE_NAME].value
        cookies = f"{settings.SESSION_COOKIE_NAME}={session}; {settings.CSRF_COOKIE_NAME}={CSRF}"
        self.headers = {"Cookie": cookies, "X-CSRFToken": CSRF, "Content-Type": "application/json"}
        self.page, self.acknowledged = page, {}

    def open(self, route="", change=None):
        request = Request(self.page + route, change and json.dumps(change).encode(), self.headers)
        with build_opener(ProxyHandler({})).open(request, timeout=PATIENCE) as reply:
            return reply.read().decode()

    def answer(self, position, sequence):
        change = {"position": position, "response": [sequence % 2], "sequence": sequence}
        assert json.loads(self.open("answers/", change))["outcome"] == "saved"
        self.acknowledged[position] = sequence

    def keep_changing(self, position):
        try:
            for sequence in count(1):
                self.answer(position, sequence)
        except (OSError, HTTPException):
            return


@pytest.mark.services
def test_every_acknowledged_answer_outlives_the_server_and_the_paper_resumes(world, processes, client_of):
    attempt = start_exam(world, world.sm)
    positions = [each["position"] for each in attempt.paper if each["type"] == "single"][:4]
    with socket.socket() as no_redis:
        # All the while, the broker is down too.
        no_redis.bind(("127.0.0.1", 0))
        processes.environment["REDIS_URL"] = f"redis://127.0.0.1:{no_redis.getsockname()[1]}"
        phone = Phone(client_of(world.sm), processes.start_web() + attempt.get_absolute_url())
        deadline = json.loads(phone.open("answers/"))["deadline"]

        with ThreadPoolExecutor(len(positions)) as pool:
            streams = [pool.submit(phone.keep_changing, position) for position in positions]
            try:
                processes.wait_until(lambda: all(phone.acknowledged.get(each, 0) >= 5 for each in positions))
                assert not any(stream.done() for stream in streams)
            finally:
                processes.kill("web")
        assert [stream.result() for stream in streams] == [None] * len(positions)

        processes.start_web()
        state = json.loads(phone.open("answers/"))
        assert (state["attempt"], state["deadline"], state["over"]) == (attempt.pk, deadline, False)
        kept = {answer["position"]: answer for answer in state["answers"]}
        for position in positions:
            sequence = kept[position]["sequence"]
            # The answer that was on its way may have been saved too.
            assert sequence - phone.acknowledged[position] in (0, 1)
            assert kept[position]["response"] == [sequence % 2]
            phone.answer(position, phone.acknowledged[position] + 1)
        assert phone.open().count("data-position=") == len(attempt.paper)
    assert [each.paper for each in Attempt.objects.all()] == [attempt.paper]
