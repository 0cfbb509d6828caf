"""The addresses of the database, broker, mail server and SMS gateway. No error here may quote one."""

import re
from collections.abc import Iterator
from contextlib import contextmanager
from typing import Any
from urllib.parse import parse_qs, quote, urlsplit

import environ
from django.core.exceptions import ImproperlyConfigured

from core.notices.sms_texts import TEXTS

# A password runs to the last @, whatever it holds.
_ACCOUNT = re.compile(r"(?P<start>[\w+.-]+://[^:/?#\[]*:)(?P<password>.*)(?P<rest>@[^@]*)", re.S)
# Unless the address is sound as it stands, and that @ is in the value of an option.
_AT_IN_OPTION = re.compile(r"[\w+.-]+://(?:[^/?#]*@)?[^:/?#@]*(?::\d+)?/[^?#@]*\?\w+=[^#]*@[^#]*")
_STARTTLS_PORTS = (25, 587)


class BadAddress(ImproperlyConfigured):
    pass


def database(url: str) -> dict[str, Any]:
    with _reading("DATABASE_URL", "postgres://user:password@host:5432/name"):
        given = environ.Env.db_url_config(url if url.startswith("sqlite:") else _encoded(url))
    return {"CONN_MAX_AGE": 300, "CONN_HEALTH_CHECKS": True, **given}


def mail(url: str) -> dict[str, Any]:
    with _reading("EMAIL_URL", "smtp+tls://user:password@host:587"):
        url = _encoded(url)
        given: dict[str, Any] = environ.Env.email_url_config(url)
    if not f"{given['EMAIL_HOST_USER']}{given['EMAIL_HOST_PASSWORD']}".isascii():
        raise BadAddress("The user and password in EMAIL_URL must be ASCII, or smtplib cannot send them.")
    # Everywhere but in django-environ, smtps means TLS from the first byte.
    if urlsplit(url).scheme == "smtps" and given["EMAIL_PORT"] not in _STARTTLS_PORTS:
        given |= {"EMAIL_USE_TLS": False, "EMAIL_USE_SSL": True}
    return given


def sms(url: str) -> str:
    """Without a place for the reader's number, everyone's SMS would go to one phone."""
    with _reading("SMS_URL", "kaleyra://SID:KEY@SENDER/{to}?template={template}"):
        places = set(re.findall(r"\{(\w*)\}", url := url.strip()))
        if url and not ("://" in url and {"to"} <= places <= {"to", "template", "var1", "var2"}):
            raise ValueError
    return url


def sms_templates(listed: str) -> dict[str, str]:
    with _reading("DFCC_SMS_TEMPLATES", "stopped.en=1107001,stopped.hi=1107002"):
        ids = dict(pair.split("=") for pair in re.findall(r"[^\s,]+", listed))
    known = [f"{name}.{language}" for name, languages in TEXTS.items() for language in languages]
    if unknown := ids.keys() - known:
        raise BadAddress(f"DFCC_SMS_TEMPLATES names {min(unknown)}. Choose from: {', '.join(known)}.")
    return ids


def sms_cap(count: str) -> int:
    with _reading("DFCC_SMS_DAILY_CAP", "500"):
        if int(count) < 0:
            raise ValueError
    return int(count)


def backups_kept(count: str) -> int:
    with _reading("DFCC_BACKUP_KEEP", "7"):
        if int(count) < 1:
            raise ValueError
    return int(count)


def broker(url: str) -> str:
    """Celery takes several, with a semicolon between them."""
    with _reading("REDIS_URL", "redis://:password@host:6379/0"):
        return ";".join(_verified(_encoded(each)) for each in re.split(r";(?=[\w+]+://)", url))


def _verified(url: str) -> str:
    """Unless it is told otherwise, kombu accepts any certificate."""
    parts = urlsplit(url)
    _port_or_value_error = parts.port
    if parts.scheme != "rediss":
        return url
    given = parse_qs(parts.query)
    options = [parts.query] if parts.query else []
    if "ssl_cert_reqs" not in given:
        options.append("ssl_cert_reqs=required")
    if "ssl_check_hostname" not in given and not given.get("ssl_cert_reqs", [""])[0].lower().endswith("none"):
        options.append("ssl_check_hostname=true")
    return parts._replace(query="&".join(options)).geturl()


def _encoded(url: str) -> str:
    url = url.strip()
    if not re.match(r"[\w+.-]+://", url):
        raise ValueError
    found = _ACCOUNT.fullmatch(url)
    if not found or _AT_IN_OPTION.fullmatch(url):
        return url
    return f"{found['start']}{quote(found['password'], safe='%')}{found['rest']}"


@contextmanager
def _reading(variable: str, example: str) -> Iterator[None]:
    try:
        yield
    except (ValueError, ImproperlyConfigured):
        raise BadAddress(f"{variable} cannot be read. Write it like {example}") from None
