"""How well mistakes are named, measured on simulated students. See docs/diagnosis.md.

Nothing here may import ``calc.diagnosis``: the figures are worth having only while the mistakes
are written apart from the diagnoser's own list.
"""
