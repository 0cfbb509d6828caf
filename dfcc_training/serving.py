"""Serving with waitress, for `serve` and `demo`."""

from collections.abc import Callable

from django.conf import settings
from django.core.management import CommandError
from django.core.wsgi import get_wsgi_application
from django.urls import reverse
from waitress.server import create_server

from core.staff.services import accounts
from dfcc_training import gunicorn_config
from dfcc_training.scheduler import Scheduler

LOOPBACK = "127.0.0.1"
DEFAULT_PORT = 8000
_EVERY_ADDRESS = ("0.0.0.0", "::")


def serve(host: str, port: int, when_ready: Callable[[str], None]) -> None:
    """Calls `when_ready` with the address once it is listening, and runs until interrupted."""
    if host not in _EVERY_ADDRESS:
        settings.ALLOWED_HOSTS.append(host)
    try:
        server = create_server(
            get_wsgi_application(),
            host=host,
            port=port,
            threads=gunicorn_config.threads,
            ident="",
            # Waitress would drop X-Forwarded-For and -Proto before Django could read them.
            clear_untrusted_proxy_headers=not (settings.PROXIES or settings.HTTPS),
        )
    except (OSError, OverflowError, ValueError) as error:
        raise CommandError(f"Cannot listen on {host}:{port} ({error}). Choose another with --port.") from None
    if not settings.REDIS_URL:
        Scheduler().start()
    when_ready(settings.BASE_URL or f"http://{LOOPBACK if host in _EVERY_ADDRESS else host}:{port}")
    server.run()


def invitation(address: str) -> str:
    """Empty once there is an administrator."""
    if not accounts.needs_first_administrator():
        return ""
    link = reverse("staff:first_administrator", args=[accounts.first_administrator_key()])
    return f"Make the first administrator with this one-time link:\n{address}{link}"
