from django.dispatch import Signal

# With `person_ids` and `actor`. Sent inside any transaction that may have changed what they meet.
cover_changed = Signal()

# With `unit` and `actor`, inside the transaction that changed one of its modes.
mode_changed = Signal()

# With `unit` and `change`, for a review page. Each receiver says what the change would stop or restore.
mode_drafted = Signal()
