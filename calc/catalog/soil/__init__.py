"""Heat loss of buried pipes, and the moisture of the soil."""

ORDER = (
    "buried_pipe",
    "normative_loss",
)
