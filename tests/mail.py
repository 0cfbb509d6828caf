"""A real mail server on loopback, and mail kept in memory."""

import socket
from email import message_from_bytes, policy

from aiosmtpd.controller import Controller


def switch_on(settings):
    settings.EMAIL_URL = "memorymail://"
    settings.BASE_URL = "https://training.example.org"


class MailServer:
    def __init__(self):
        self.received, self.refused, self.on_data, self._running = [], set(), None, None
        with socket.create_server(("127.0.0.1", 0)) as probe:
            self.port = probe.getsockname()[1]

    def start(self, **options):
        self._running = Controller(
            self, hostname="127.0.0.1", port=self.port, server_hostname="localhost", **options
        )
        self._running.start()

    def stop(self):
        if self._running:
            self._running.stop()
            self._running = None

    async def handle_RCPT(self, server, session, envelope, address, options):
        if address in self.refused:
            return "550 No such user"
        envelope.rcpt_tos.append(address)
        return "250 OK"

    async def handle_DATA(self, server, session, envelope):
        if self.on_data and (answer := await server.loop.run_in_executor(None, self.on_data)):
            return answer
        message = message_from_bytes(envelope.content, policy=policy.default)
        message.delivered_to = envelope.rcpt_tos
        self.received.append(message)
        return "250 OK"

    def subjects(self):
        return [message["Subject"] for message in self.received]
