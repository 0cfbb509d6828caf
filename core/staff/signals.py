"""Sent inside the transaction that made the change."""

from django.dispatch import Signal

# With `people` (a list), `actor`, and `changed`: the names of the fields, or None for new people.
people_changed = Signal()
# With `appointment`.
appointed = Signal()
# With `code`, a `PasswordCode`.
code_issued = Signal()
