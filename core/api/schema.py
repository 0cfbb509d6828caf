"""What the OpenAPI schema says of every route."""

from typing import Any

from django import forms
from drf_spectacular.contrib.django_filters import DjangoFilterExtension
from drf_spectacular.extensions import OpenApiSerializerFieldExtension
from drf_spectacular.utils import OpenApiParameter

from core.api.filters import IdFilter, YesNoFilter

_ERRORS = {
    "400": "The input is wrong (`invalid`), or the body cannot be read (`parse_error`).",
    "401": "There is no token (`not_authenticated`), or it is not good (`authentication_failed`).",
    "403": "The caller may not do this. The code says why.",
    "404": "There is no such address, page or record in the caller's scope (`not_found`).",
    "405": "The address does not take this method (`method_not_allowed`).",
    "409": "The rules or the state of the record forbid it. The code says why.",
    "413": "The request is too large.",
    "415": "The body is of a type that the route does not read (`unsupported_media_type`).",
    "429": "There were too many tries. `Retry-After` gives the seconds to wait.",
    "503": "The database is `busy`, and nothing was saved; or it is `unavailable`.",
}
_ONLY_WITH_A_BODY = ("413", "415")
_TEXT = {"type": "string"}
_ERROR = {
    "type": "object",
    "required": ["code", "message", "fields"],
    "properties": {
        "code": _TEXT | {"description": "Stable, for programs."},
        "message": _TEXT | {"description": "For people, in the language of `Accept-Language`."},
        "fields": {
            "type": "object",
            "additionalProperties": {"type": "array", "items": _TEXT},
            "description": "Messages by the field at fault, such as `duties.3.post`.",
        },
    },
}


def declare_errors(result: dict[str, Any], **_: Any) -> dict[str, Any]:
    components = result["components"]
    components["schemas"]["Error"] = {
        "type": "object",
        "required": ["error"],
        "properties": {"error": _ERROR},
    }
    content = {"application/json": {"schema": {"$ref": "#/components/schemas/Error"}}}
    components["responses"] = {
        f"Error{status}": {"description": words, "content": content} for status, words in _ERRORS.items()
    }
    for operations in result["paths"].values():
        for operation in operations.values():
            for status in _ERRORS:
                if "requestBody" in operation or status not in _ONLY_WITH_A_BODY:
                    operation["responses"][status] = {"$ref": f"#/components/responses/Error{status}"}
    return result


def parameters_of(form: type[forms.Form]) -> list[OpenApiParameter]:
    """A page's filters, as the parameters of the route that shares them."""
    return [
        OpenApiParameter(name, enum=codes_of(field), description=field.label or "")
        for name, field in form.base_fields.items()
    ]


def codes_of(field: forms.Field) -> list[str] | None:
    choices: Any = field.choices if type(field) is forms.ChoiceField else ()
    return [str(code) for code, _word in choices if code] or None


class _Filters(DjangoFilterExtension):  # type: ignore[no-untyped-call]
    priority = 1

    def resolve_filter_field(
        self, auto_schema: Any, model: Any, filterset_class: Any, field_name: str, filter_field: Any
    ) -> Any:
        shapes: dict[type, dict[str, Any]] = {
            IdFilter: {"type": "integer", "minimum": 1},
            YesNoFilter: {"type": "boolean"},
        }
        if shape := shapes.get(type(filter_field)):
            return [{"in": "query", "name": field_name, "schema": shape}]
        usual: Any = super().resolve_filter_field
        return usual(auto_schema, model, filterset_class, field_name, filter_field)


class _TimesOfDay(OpenApiSerializerFieldExtension):  # type: ignore[no-untyped-call]
    """The format "time" demands an offset, which a time on the station's clock does not have."""

    target_class = "rest_framework.fields.TimeField"
    match_subclasses = True

    def map_serializer_field(self, auto_schema: Any, direction: Any) -> dict[str, Any]:
        return _TEXT | {"pattern": "^([01][0-9]|2[0-3]):[0-5][0-9](:[0-5][0-9])?$", "example": "06:00:00"}
