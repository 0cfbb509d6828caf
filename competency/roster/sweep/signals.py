from django.dispatch import Signal

# Sent at the end of each sweep, outside any transaction.
swept = Signal()
