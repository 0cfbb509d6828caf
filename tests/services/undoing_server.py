"""A server on loopback that undoes each request once it is answered."""

from contextlib import contextmanager

from django.core.handlers.wsgi import WSGIHandler
from django.db import connection, transaction
from django.test.testcases import LiveServerThread


class _Undoing(WSGIHandler):
    def get_response(self, request):
        with transaction.atomic():
            response = super().get_response(request)
            if request.method != "GET" and response.status_code < 400:
                # Foreign keys are otherwise checked only by a commit.
                connection.check_constraints()
            transaction.set_rollback(True)
        return response


@contextmanager
def undoing_server():
    """Gives its address. No request can revoke a token, trip a throttle or use up a record for the next."""
    thread = LiveServerThread("127.0.0.1", static_handler=lambda _usual: _Undoing())
    thread.daemon = True
    thread.start()
    thread.is_ready.wait()
    if thread.error:
        raise thread.error
    try:
        yield f"http://127.0.0.1:{thread.port}"
    finally:
        thread.terminate()
