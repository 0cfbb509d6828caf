"""Running imports in tests."""

import io
import json

from django.core.files.uploadedfile import SimpleUploadedFile
from django.core.management import CommandError, call_command


def run(command, path, *options):
    """The exit status, and what was printed on standard output and standard error."""
    out, err, status = io.StringIO(), io.StringIO(), 0
    try:
        call_command(command, str(path), *options, stdout=out, stderr=err)
    except CommandError as error:
        status = error.returncode
        err.write(str(error))
    except SystemExit as stop:
        status = stop.code
    return status, out.getvalue(), err.getvalue()


def run_json(command, path, *options):
    status, out, _err = run(command, path, "--json", *options)
    return status, json.loads(out)


def saved(folder, content):
    path = folder / "file.csv"
    path.write_bytes(content if isinstance(content, bytes) else content.encode())
    return path


def attached(text, name="file.csv"):
    return SimpleUploadedFile(name, text.encode())


def places_of(problems):
    return [(problem["row"], problem["column"]) for problem in problems]
