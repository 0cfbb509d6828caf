from django.dispatch import Signal

# With `person_ids` and `actor`. Sent inside any transaction that may have changed what they meet.
cover_changed = Signal()
