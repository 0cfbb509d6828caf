"""For `gunicorn --config python:dfcc_training.gunicorn_config`. GUNICORN_CMD_ARGS overrides any of it."""

import os

from dfcc_training.logs import formats

wsgi_app = "dfcc_training.wsgi:application"
bind = "127.0.0.1:8000"
# Each thread keeps one connection to the database.
worker_class = "gthread"
workers = int(os.environ.get("WEB_CONCURRENCY") or 2)
# More than may wait for the ledger: see `core.audit.waiters`.
threads = 8
# The PDF engine hangs in a child forked after it has run, so each worker loads the app for itself.
preload_app = False
# With threads, this ends a worker that has hung, and not a request that is slow.
timeout = 120
# Longer than nginx keeps an idle connection.
keepalive = 5
graceful_timeout = 30
control_socket_disable = True
logconfig_dict = formats.configuration(os.environ)
