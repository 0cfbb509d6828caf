from django.dispatch import Signal

# With `change`, a `Supposed`, for a review page. Each receiver says what it would stop, warn of or restore.
change_drafted = Signal()
