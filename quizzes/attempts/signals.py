from django.dispatch import Signal

# A paper, exam or practice, has had its first marking. Sent with `attempt` and `answers`, in the transaction.
paper_marked = Signal()

# An exam was marked again, and its pass fell or rose. Sent with the new `result`, inside ledger.writing().
pass_changed = Signal()

# An exam was marked again, and its score or pass moved. Sent with `before` and `result`, as above.
score_changed = Signal()
