"""Every value in a database, read beneath Django, so that no model has a say in it."""

import sqlite3
from collections import Counter

# Django's own lists, which a restore makes afresh, and the sign-ins, which it leaves behind.
_NOT_RECORDS = ("django_", "auth_permission", "sqlite_")


def rows_of(database):
    """Takes a connection of sqlite3 or psycopg. Gives each table's rows, with every value as text."""
    if isinstance(database, sqlite3.Connection):
        listing = "SELECT name FROM sqlite_master WHERE type = 'table'"
    else:
        database.execute("SET TIME ZONE 'UTC'")
        listing = "SELECT tablename FROM pg_tables WHERE schemaname = 'public'"
    found = {}
    for (table,) in database.execute(listing).fetchall():
        if not table.startswith(_NOT_RECORDS):
            columns = [each[0] for each in database.execute(f'SELECT * FROM "{table}" LIMIT 0').description]
            as_text = ", ".join(f'CAST("{column}" AS TEXT)' for column in columns)
            rows = database.execute(f'SELECT {as_text} FROM "{table}"').fetchall()
            found[table] = [dict(zip(columns, row, strict=True)) for row in rows]
    return found


def as_released(rows):
    """Puts the values that a migration moved to another table back beside their old rows."""
    mail = {row["notice_id"]: row for row in rows["notices_delivery"] if row["channel"] == "mail"}
    for notice in rows["notices_notice"]:
        its = mail.get(notice["id"], {"due_at": None, "failures": "0", "sent_at": None})
        notice |= {
            "mail_due_at": its["due_at"],
            "mail_failures": its["failures"],
            "mailed_at": its["sent_at"],
        }
    return rows


def lost(before, after):
    """For each table, the old rows that no longer hold every old value. New rows and columns are no loss."""
    losses = {}
    for table, rows in before.items():
        columns = list(rows[0]) if rows else []
        old, new = (
            Counter(tuple(row.get(column, ...) for column in columns) for row in each)
            for each in (rows, after.get(table, []))
        )
        if missing := old - new:
            losses[table] = list(missing)
    return losses
