"""What a program can be written against, as plain data, and what has been lost of an earlier record of it.

Each thing `takes` inputs, which are needed or not, takes some `in_order`, and `gives` outputs.
"""

import enum
import hashlib
import inspect
import pkgutil
import re
from importlib import import_module
from pathlib import Path

from celery import current_app
from django.conf import settings
from django.core.management import get_commands, load_command_class
from django.db.models import Model
from django.dispatch import Signal
from django.urls import URLResolver, get_resolver
from drf_spectacular.generators import SchemaGenerator

ROOT = Path(settings.PACKAGE_DIR).parent
PACKAGES = ("core", "quizzes", "competency", "dfcc_training")
# Views, forms and serializers are reached by their routes, and are free to move.
PUBLIC_PARTS = {"models", "services", "rules", "gate", "cover", "signals", "tasks", "ledger"}
PUBLIC_MODULES = {
    *(f"core.{name}" for name in ("dates", "errors", "pdf", "uploads")),
    *(f"core.imports.{name}" for name in ("commands", "importer")),
    *(f"core.staff.{name}" for name in ("authority", "posts", "roles", "signing", "tokens")),
    *(f"dfcc_training.{name}" for name in ("celery", "cli", "wsgi")),
}


def operations():
    schema = SchemaGenerator().get_schema(public=True)
    found = {}
    for path, methods in schema["paths"].items():
        for method, operation in methods.items():
            takes, gives = {}, set()
            for parameter in operation.get("parameters", []):
                name = f"{parameter['in']}:{parameter['name']}"
                takes[name] = parameter.get("required", False)
                takes |= {f"{name}={choice}": False for choice in parameter["schema"].get("enum", [])}
            for media, body in operation.get("requestBody", {}).get("content", {}).items():
                takes[media] = False
                for name, node, needed in _leaves(schema, body["schema"], media):
                    takes[name] = needed
                    takes |= {f"{name}={choice}": False for choice in node.get("enum", [])}
            for status, response in operation["responses"].items():
                if status.startswith("2"):
                    gives.add(status)
                    for media, body in response.get("content", {}).items():
                        leaves = _leaves(schema, body["schema"], f"{status} {media}")
                        gives |= {f"{name}: {node.get('type', 'object')}" for name, node, _needed in leaves}
            found[f"{method.upper()} {path}"] = {"takes": takes, "gives": sorted(gives)}
    return found


def _leaves(schema, node, name, within=frozenset()):
    if (reference := node.get("$ref")) and reference not in within:
        target = schema["components"]["schemas"][reference.rpartition("/")[2]]
        yield from _leaves(schema, target, name, within | {reference})
    for key in ("allOf", "anyOf", "oneOf"):
        for branch in node.get(key, []):
            yield from _leaves(schema, branch, name, within)
    if "items" in node:
        yield from _leaves(schema, node["items"], name, within)
    for key, child in node.get("properties", {}).items():
        yield f"{name} > {key}", child, key in node.get("required", [])
        yield from _leaves(schema, child, f"{name} > {key}", within)


def routes():
    return dict(_routes(get_resolver(), "/", ""))


def _routes(resolver, above, namespace):
    for each in resolver.url_patterns:
        address = above + str(each.pattern)
        if isinstance(each, URLResolver):
            yield from _routes(each, address, namespace + (f"{each.namespace}:" if each.namespace else ""))
        else:
            yield re.sub(r"<[^>]*>", "<>", address), {}
            if each.name:
                yield namespace + each.name, {}


def commands():
    found = {}
    for name, app in get_commands().items():
        if app.partition(".")[0] in PACKAGES:
            parser = load_command_class(app, name).create_parser("dfcc-training", name)
            takes = {}
            for action in parser._actions:
                for flag in action.option_strings or [action.dest]:
                    takes[flag] = action.required
                    takes |= {f"{flag}={choice}": False for choice in action.choices or []}
            in_order = [action.dest for action in parser._actions if not action.option_strings]
            found[name] = {"takes": takes, "in_order": in_order}
    return found


def tasks():
    current_app.loader.import_default_modules()
    ours = {name: task for name, task in current_app.tasks.items() if name.partition(".")[0] in PACKAGES}
    return {name: _call(task.run) for name, task in ours.items()}


def migrations():
    files = (file for package in PACKAGES for file in (ROOT / package).glob("**/migrations/[0-9]*.py"))
    return {
        file.relative_to(ROOT).as_posix(): {
            "gives": [hashlib.sha256(file.read_text("utf-8").encode()).hexdigest()]
        }
        for file in files
    }


def python_names():
    return described(name for module in _public_modules() for name in _names_in(import_module(module)))


def described(names):
    """Each is imported by its name, so that one which has moved and left an alias is still found."""
    found = {}
    for name in names:
        try:
            thing = pkgutil.resolve_name(name)
        except (ImportError, AttributeError):
            continue
        found[name] = _call(thing)
    return found


def _public_modules():
    for file in sorted(file for package in PACKAGES for file in (ROOT / package).rglob("*.py")):
        parts = file.relative_to(ROOT).with_suffix("").parts
        name = ".".join(parts).removesuffix(".__init__")
        if name in PUBLIC_MODULES or (PUBLIC_PARTS & set(parts) and "migrations" not in parts):
            yield name


def _names_in(module):
    for name, thing in vars(module).items():
        home = getattr(thing, "__module__", "") if callable(thing) else ""
        # A package offers what it gathers from its own modules.
        own = f"{home}.".startswith(f"{module.__name__}.")
        is_signal = isinstance(thing, Signal) and module.__name__.endswith(".signals")
        if not name.startswith("_") and (own or is_signal):
            yield f"{module.__name__}:{name}"
            if inspect.isclass(thing) and home == module.__name__:
                members = {*vars(thing), *getattr(thing, "__members__", [])}
                yield from (f"{module.__name__}:{name}.{each}" for each in sorted(members) if each[0] != "_")


def _call(thing):
    plain_class = inspect.isclass(thing) and not issubclass(thing, Model | enum.Enum)
    function = thing.__init__ if plain_class else thing
    if not (inspect.isfunction(function) or inspect.ismethod(function)):
        return {}
    if not (getattr(function, "__module__", None) or "").startswith(PACKAGES):
        return {}
    takes, in_order = {}, []
    for each in inspect.signature(function).parameters.values():
        stars = {each.VAR_POSITIONAL: "*", each.VAR_KEYWORD: "**"}.get(each.kind)
        takes[stars or each.name] = not stars and each.default is each.empty
        if each.kind in (each.POSITIONAL_ONLY, each.POSITIONAL_OR_KEYWORD):
            in_order.append(each.name)
    return {"takes": takes, "in_order": in_order}


KINDS = {kind.__name__: kind for kind in (operations, routes, commands, tasks, migrations, python_names)}


def breaks(released, present):
    for name, was in released.items():
        if name not in present:
            yield f"{name} is gone"
            continue
        now = present[name]
        took, takes = was.get("takes", {}), now.get("takes", {})
        yield from (f"{name} no longer takes {each}" for each in took if each not in takes)
        for each, needed in takes.items():
            # What a new, optional object needs is no demand on an old caller.
            holder = each.rpartition(" > ")[0]
            if needed and not took.get(each) and (holder in took or holder not in takes or not took):
                yield f"{name} now needs {each}"
        in_order = was.get("in_order", [])
        if now.get("in_order", [])[: len(in_order)] != in_order:
            yield f"{name} no longer begins with {', '.join(in_order)}"
        lost = set(was.get("gives", [])) - set(now.get("gives", []))
        yield from (f"{name} no longer gives {each}" for each in sorted(lost))
