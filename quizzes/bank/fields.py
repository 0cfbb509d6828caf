from typing import Any

from django.db import models

from quizzes.bank.question_types.typed import storable


class ResponseColumn(models.JSONField):
    """SQLite may hold a response with half an emoji in it, which no page could show and no digest take."""

    def from_db_value(self, value: Any, expression: Any, connection: Any) -> Any:
        response = super().from_db_value(value, expression, connection)
        return storable(response) if isinstance(response, str) else response

    def deconstruct(self) -> Any:
        # The column is a plain one. Only reading it differs.
        name, _path, args, options = super().deconstruct()
        return name, "django.db.models.JSONField", args, options
