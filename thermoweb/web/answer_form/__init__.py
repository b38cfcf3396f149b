"""The form in which a task is answered: by a student, or by its author on trial."""
