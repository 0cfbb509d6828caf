from django_stubs_ext import StrOrPromise


class Refusal(Exception):
    """Something that may not be done. The message says why, and what to do next.

    `code` is stable, for programs. `field` names the input at fault, if one is.
    """

    def __init__(self, code: str, message: StrOrPromise, *, field: str | None = None) -> None:
        super().__init__(code, message)
        self.code = code
        self.message = message
        self.field = field

    def __str__(self) -> str:
        return str(self.message)


class Forbidden(Refusal):
    """A refusal because of who is asking."""


class Unavailable(Refusal):
    """A refusal because of the server's own state. The same request may succeed later."""
