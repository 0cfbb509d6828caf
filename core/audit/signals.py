from django.dispatch import Signal

# A verification has been saved. Takes `verification`.
verified = Signal()
