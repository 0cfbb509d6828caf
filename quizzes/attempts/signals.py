from django.dispatch import Signal

# A paper, exam or practice, has had its first marking. Sent with `attempt` and `answers`, in the transaction.
paper_marked = Signal()

# Exams were marked again, and their passes fell or rose. Sent with the new `results`, in ledger.writing().
passes_changed = Signal()

# The same, sent for each with its `result`.
pass_changed = Signal()

# Exams were marked again, and their scores or passes moved. Sent with `changes`: the old and new of each.
scores_changed = Signal()
