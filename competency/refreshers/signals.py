from django.dispatch import Signal

# Each is sent inside the transaction, with `bookings` (their course and person loaded) and `actor`.
seats_taken = Signal()
# The course still has the days for which the seats were held.
seats_given_up = Signal()

# With one `booking` and `actor`. Its trainee never came or, if it is seated, came after all.
no_show_changed = Signal()

# With `booking` and `actor`, the day that its resit `was` on, and its `day` now. Either may be None.
resit_changed = Signal()
# With `person_ids` and `actor`.
course_failed = Signal()

# With `bookings`, in their new state, and whether a result was `corrected`.
results_entered = Signal()
