"""Takes secrets out of a finished line, so that it covers tracebacks and other libraries' messages too."""

import re

HIDDEN = "[hidden]"
# In each pattern the first group is kept, and the rest is hidden.
_SECRETS = [
    re.compile(pattern, re.IGNORECASE)
    for pattern in (
        # The address of a database, broker or mail server, and the account in any other address.
        r"(\b(?:postgres(?:ql)?|pgsql|psql|rediss?|smtps?)(?:\+\w+)?://)\S+",
        r"(://)[^\s/]+(?=@)",
        # Links that are themselves a key: those known by name, and any long random part of a path.
        r"(/(?:checks?|first-administrator)/)[^\s/'\"?]+",
        r"(/)(?=[\w:%-]{0,200}\d)[\w:%-]{32,}",
        r"((?<=\S)\?)[^\s'\"]+",
        r"(\bBearer\s+)[^\s'\"]+",
        r"((?:password|secret|token|sessionid)\w{0,20}['\"]?(?:=|(?<=['\"]):\s*))"
        r"(?:\[[^\]]*\]|'[^']*'|\"[^\"]*\"|\S+)",
        # PostgreSQL quotes the row that broke a constraint, which may hold the hash of a password.
        r"(Failing row contains ).*",
        r"(\bKey \([^)]*\)=).*",
    )
]


def redact(text: str) -> str:
    for secret in _SECRETS:
        text = secret.sub(rf"\1{HIDDEN}", text)
    return text
