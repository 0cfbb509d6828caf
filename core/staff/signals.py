"""Sent inside the transaction that made the change."""

from django.dispatch import Signal

# With `people` (a list), `actor`, and `changed`: the names of the fields, or None for new people.
# An order's own changes add `by_order`.
people_changed = Signal()
# With `moves` and `actor`, when they are entered (`new`), changed or cancelled, and before any takes effect.
moves_changed = Signal()
# The same, once the people's records follow them. With `bring_back`: whether withdrawn duties are to return.
moves_settled = Signal()
# Asks what a change, soon to be rolled back, has brought about. Each receiver returns sentences. With the
# person `before` and `after`, the appointments `given_up`, and the ledger's new `entries`.
# Where an order brings it about, also with its `move`.
change_rehearsed = Signal()
# With `teams`: each a station, a cadre and a day. The receiver returns how many of each are then cleared.
strength_asked = Signal()
# With `moves` and the `reader`, for an order's page. Receivers return its `Withdrawn` rows.
withdrawals_asked = Signal()
# With `person`, for the form that changes them. A receiver says so if `medical_due_on` no longer counts.
medical_due_asked = Signal()
# With `actor`, and `changed`: the names of the settings.
policy_changed = Signal()
# With `place` and `actor`.
place_added = Signal()
# With `place` and `actor`, when it has been put under another parent.
place_moved = Signal()
# With `appointment`.
appointed = Signal()
# With `code`, a `PasswordCode`.
code_issued = Signal()
# With `factor`, a `SecondFactor`, and the ledger's `action`.
second_factor_changed = Signal()
# Each with `reset`, an `AccountReset`.
reset_asked = Signal()
reset_done = Signal()
# With `person`, whose sign-ins and tokens have all been ended.
access_ended = Signal()
