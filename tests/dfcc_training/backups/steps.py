import errno
import json
import os
import subprocess
import sys
from hashlib import sha256
from io import StringIO
from types import SimpleNamespace
from zipfile import ZipFile

from django.apps import apps
from django.conf import settings
from django.core.management import call_command
from pyrage.x25519 import Identity

NOT_KEPT = {
    "auth_group",
    "auth_group_permissions",
    "auth_permission",
    "django_content_type",
    "django_session",
    "pages_keptanswer",
}


def run(*words):
    said = StringIO()
    call_command(*map(str, words), stdout=said, stderr=said)
    return said.getvalue()


def run_on_sqlite(folder, *words, **variables):
    """In a process of its own, whichever database the tests use."""
    environment = {name: value for name, value in os.environ.items() if name != "DATABASE_URL"}
    environment |= {"DJANGO_SETTINGS_MODULE": "dfcc_training.settings", "DFCC_DATA_DIR": str(folder)}
    command = [sys.executable, "manage.py", *words]
    checkout = settings.PACKAGE_DIR.parent
    return subprocess.run(command, cwd=checkout, env=environment | variables, capture_output=True, text=True)


def empty_the_database():
    call_command("flush", interactive=False)


def kept_models():
    return [
        each for each in apps.get_models(include_auto_created=True) if each._meta.db_table not in NOT_KEPT
    ]


def every_row():
    """But for verifications, since a restore ends by adding one."""
    models = [model for model in kept_models() if model._meta.label != "audit.Verification"]
    return {model._meta.label: list(model._base_manager.order_by("pk").values()) for model in models}


def files_in(folder):
    return {path.relative_to(folder): path.is_file() and path.read_bytes() for path in folder.rglob("*")}


def members_of(file):
    with ZipFile(file) as archive:
        members = {name: archive.read(name) for name in archive.namelist()}
    return json.loads(members.pop("manifest.json")), members


def rewrite(file, change, *, rehash=True):
    manifest, members = members_of(file)
    change(manifest, members)
    if rehash:
        manifest["hashes"] = {name: sha256(content).hexdigest() for name, content in members.items()}
    with ZipFile(file, "w") as archive:
        for name, content in (members | {"manifest.json": json.dumps(manifest)}).items():
            archive.writestr(name, content)


def new_key(path):
    identity = Identity.generate()
    path.write_text(f"# public key: {identity.to_public()}\r\n\r\n{identity}\r\n")
    return SimpleNamespace(file=path, public=str(identity.to_public()), secret=str(identity))


def no_room(*_):
    raise OSError(errno.ENOSPC, "No space left on device")
