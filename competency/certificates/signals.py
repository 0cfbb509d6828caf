from django.dispatch import Signal

# With `certificate_ids`, for a review page. Each receiver gives warnings of what it would close with them.
ending_drafted = Signal()

# The same, with the `person` who would be suspended.
suspension_drafted = Signal()

# With `certificate`. For programs written against version 1: a bar belongs in `extension_bars`.
extension_asked = Signal()
