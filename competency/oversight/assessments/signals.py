from django.dispatch import Signal

# Both are sent inside the transaction, with `assessment` and `actor`.
assessment_signed = Signal()
assessment_voided = Signal()
