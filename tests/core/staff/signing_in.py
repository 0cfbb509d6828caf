"""Signing in for real, as a person with an authenticator app does."""

from datetime import UTC, datetime, timedelta

import pyotp
from django.test import Client
from django.utils import timezone

from tests.world import PASSWORD

INBOX = "/notices/"
SECOND_STEP = "/sign-in/code/"
ON_THE_HOUR = datetime(2027, 1, 4, 5, tzinfo=UTC)


def give_password(person, password=PASSWORD):
    client = Client()
    assert client.post("/sign-in/", {"username": person.employee_id, "password": password}).status_code == 302
    return client


def is_in(client):
    return client.get(INBOX).status_code == 200


class Phone:
    """Reads the set-up page. `enrol` leaves its client signed in."""

    def __init__(self, client, page=SECOND_STEP):
        self.client, self.page = client, page
        self.app = pyotp.parse_uri(client.get(page).context["link"])

    def code(self, steps_ahead=0):
        return self.app.at(timezone.now() + timedelta(seconds=30 * steps_ahead))

    def enrol(self, **more):
        entered = {"code": self.code(-1), "present": PASSWORD, **more}
        self.recovery_codes = self.client.post(self.page, entered).context["codes"]
        return self


def enrolled(person):
    return Phone(give_password(person)).enrol()
