"""Reads what people type: numbers, arithmetic and units, in Ukrainian, Russian and English."""

from calc.reading.answer import MAX_LENGTH, read_number

__all__ = ["MAX_LENGTH", "read_number"]
