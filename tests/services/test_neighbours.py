"""What we assume of Redis with TLS, PgBouncer and nginx, tried on the real programs."""

import os
import subprocess
import sys
import threading
from http.server import BaseHTTPRequestHandler, HTTPServer
from pathlib import Path
from ssl import create_default_context
from urllib.request import urlopen

import pytest
from django.conf import settings as configured
from django.db import connection

from dfcc_training import addresses, gunicorn_config
from tests import needs, tls
from tests.services.processes import PATIENCE, is_listening

pytestmark = pytest.mark.services


def test_rediss_verifies_the_certificate(processes, tmp_path, settings, client):
    certificate, port = tls.self_signed(tmp_path), processes.ports["redis"]
    options = f"--bind 127.0.0.1 --port 0 --tls-port {port} --tls-auth-clients no --dir {tmp_path}"
    options += f" --tls-cert-file {certificate} --tls-key-file {certificate}"
    processes.start("redis", needs.program("redis-server"), *options.split(), "--save", "")
    processes.wait_until(lambda: "Ready to accept connections" in processes.log_of("redis"))

    def broker_at(host, query=""):
        settings.REDIS_URL = addresses.broker(f"rediss://{host}:{port}/0{query}")
        return client.get("/healthz").json()["broker"]

    assert broker_at("localhost") == "down"
    assert broker_at("localhost", f"?ssl_ca_certs={certificate}") == "ok"
    assert broker_at("127.0.0.1", f"?ssl_ca_certs={certificate}") == "down"


@pytest.mark.skipif(connection.vendor != "postgresql", reason="PgBouncer stands before PostgreSQL")
def test_servers_prepare_and_verify_behind_pgbouncer_in_transaction_mode(processes, tmp_path, world):
    assert world.admin
    database, port = connection.settings_dict, processes.ports["pooler"]
    target = {
        "host": database["HOST"] or os.environ["PGHOST"],
        "port": database["PORT"] or os.environ.get("PGPORT", 5432),
        "dbname": database["NAME"],
        "user": database["USER"],
        "password": database["PASSWORD"],
    }
    config = tmp_path / "pgbouncer.ini"
    config.write_text(
        f"[databases]\ndfcc = {' '.join(f'{name}={value}' for name, value in target.items() if value)}\n"
        f"[pgbouncer]\nlisten_addr = 127.0.0.1\nlisten_port = {port}\nunix_socket_dir =\n"
        "auth_type = any\npool_mode = transaction\nserver_round_robin = 1\n"
    )
    # It will not run as root, and a private cluster's socket is open only to its owner.
    user = Path(target["host"]).owner() if target["host"].startswith("/") else "nobody"
    as_user = ["--user", user] if os.geteuid() == 0 else []
    processes.start("pooler", needs.program("pgbouncer", "/usr/sbin/pgbouncer"), *as_user, str(config))
    processes.wait_until(lambda: is_listening(("127.0.0.1", port)))
    pooled = processes.environment | {"DATABASE_URL": f"postgres://any@127.0.0.1:{port}/dfcc"}

    def start(command):
        return subprocess.Popen(
            [sys.executable, "manage.py", command], env=pooled, cwd=configured.PACKAGE_DIR.parent
        )

    for command in ("prepare", "verify_audit"):
        started = [start(command), start(command)]
        try:
            assert [each.wait(PATIENCE) for each in started] == [0, 0]
        finally:
            for each in started:
                each.kill()


class _EchoHost(BaseHTTPRequestHandler):
    def do_GET(self):
        self.send_response(200)
        self.end_headers()
        self.wfile.write(self.headers["Host"].encode())


def test_nginx_passes_on_a_port_that_is_not_the_usual_one(processes, tmp_path):
    certificate, port = tls.self_signed(tmp_path), processes.ports["https"]
    site = (configured.PACKAGE_DIR.parent / "deploy" / "nginx.conf").read_text()
    assert "keepalive_timeout 1s" in site
    assert gunicorn_config.keepalive > 1
    with HTTPServer(("127.0.0.1", 0), _EchoHost) as app:
        for shipped, ours in {
            "127.0.0.1:8000": f"127.0.0.1:{app.server_port}",
            "listen 80": f"listen 127.0.0.1:{processes.ports['http']}",
            "listen 443": f"listen 127.0.0.1:{port}",
            "/etc/ssl/dfcc-training/fullchain.pem": certificate,
            "/etc/ssl/dfcc-training/privkey.pem": certificate,
            "/var/log/nginx": tmp_path,
        }.items():
            site = site.replace(shipped, str(ours))
        kinds = ("client_body", "proxy", "fastcgi", "uwsgi", "scgi")
        folders = "".join(f"{kind}_temp_path {tmp_path};" for kind in kinds)
        config = tmp_path / "nginx.conf"
        config.write_text(
            f"daemon off; master_process off; pid {tmp_path}/pid; events {{}} http {{ {folders}\n{site} }}"
        )
        processes.start("nginx", needs.program("nginx", "/usr/sbin/nginx"), "-e", "stderr", "-c", str(config))
        processes.wait_until(lambda: is_listening(("127.0.0.1", port)))
        threading.Thread(target=app.handle_request, daemon=True).start()
        with urlopen(
            f"https://localhost:{port}/", context=create_default_context(cafile=certificate)
        ) as answer:
            assert answer.read().decode() == f"localhost:{port}"
