"""Fuzzes the grammar of numbers, in answers and in formulas: ``make fuzz``."""
