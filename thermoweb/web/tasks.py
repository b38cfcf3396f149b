"""Housekeeping."""

from thermoweb.celery import app, every
from thermoweb.web.once import forget_old_receipts


@app.task
def tidy() -> None:
    forget_old_receipts()


every(3600, tidy)
