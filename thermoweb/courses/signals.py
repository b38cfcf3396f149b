from django.dispatch import Signal

# Sent with ``changes``, a list of saved GradeChange rows, inside the transaction that made them.
# A receiver may write rows of its own there; anything slow waits for the commit.
grades_changed = Signal()
