from django.dispatch import Signal

# With `certificate_ids`, for a review page. Each receiver gives warnings of what it would close with them.
ending_drafted = Signal()

# The same, with the `person` who would be suspended.
suspension_drafted = Signal()

# With `certificate`. A receiver that knows why it cannot be extended raises a `Refusal`.
extension_asked = Signal()
