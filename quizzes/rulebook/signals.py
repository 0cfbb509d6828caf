from django.dispatch import Signal

# Sent with `slip` inside the transaction that publishes it, while the book still stands as it was.
slip_publishing = Signal()
