"""One candidate, making the requests that the exam page's script makes."""

from functools import cached_property

from django.urls import reverse

from benchmarks import building
from benchmarks.client import Client, Reply
from benchmarks.figures import expect
from core.staff.roles import Role
from quizzes.attempts.models import Answer, Quiz, Sitting
from quizzes.attempts.sittings.services import open_sitting
from quizzes.bank.content import Response
from quizzes.bank.marking import right_response

QUESTIONS = 20


def new_sitting() -> Sitting:
    return open_sitting(actor=building.officer(Role.INSTRUCTOR), quiz=Quiz.objects.get(title=building.EXAM))


class Candidate:
    def __init__(self, client: Client, sitting: Sitting) -> None:
        self.client, self.code = client, sitting.code
        self.start_page = reverse("attempts:start", args=[sitting.quiz_id])
        self.page, self.sequence = "", 0
        # What the server said that it had saved.
        self.acknowledged: dict[int, tuple[Response, int]] = {}

    def start(self) -> Reply:
        self.client.get(self.start_page)
        reply = self.press_start()
        self.catch_up()
        return reply

    def press_start(self) -> Reply:
        """From sending the code to having the paper."""
        reply = self.client.submit(self.start_page, code=self.code)
        self.page = reply.location
        expect(f'id="q{QUESTIONS}"' in self.client.get(self.page).text, "The paper is short.")
        return reply

    @property
    def attempt(self) -> int:
        return int(self.page.split("/")[-2])

    @cached_property
    def right(self) -> dict[int, Response]:
        """Read behind the product's back, so that the mark can be checked."""
        keys = Answer.objects.filter(attempt=self.attempt).values_list("position", "key")
        return {position: right_response(key) for position, key in keys}

    def catch_up(self) -> None:
        expect(
            len(self.client.get(f"{self.page}answers/").json()["answers"]) == QUESTIONS,
            "Answers are missing.",
        )

    def save(self, position: int, response: Response) -> Reply:
        self.sequence += 1
        change = {"position": position, "response": response, "sequence": self.sequence}
        reply = self.client.post_json(f"{self.page}answers/", change)
        expect(reply.json()["outcome"] == "saved", f"An answer was not saved: {reply.text}")
        self.acknowledged[position] = response, self.sequence
        return reply

    def finish(self, score: int) -> Reply:
        self.catch_up()
        self.client.get(f"{self.page}finish/")
        reply = self.client.submit(f"{self.page}finish/")
        expect(
            f">{score} of {QUESTIONS} right" in self.client.get(reply.location).text,
            "The paper is wrongly marked.",
        )
        return reply

    def lost(self) -> int:
        stored = Answer.objects.filter(attempt=self.attempt).values_list("position", "response", "sequence")
        found = {position: (response, sequence) for position, response, sequence in stored}
        return sum(found[position] != sent for position, sent in self.acknowledged.items())
