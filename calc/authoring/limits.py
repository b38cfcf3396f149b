"""How large a teacher's task may be. Published tasks must keep loading, so these only ever rise."""

from calc.reading.literals import LARGEST

FILE_BYTES = 500_000
FILE_NESTING = 8  # brackets within brackets, and parts of a dotted key
NAME_LENGTH = 60
TEXT_LENGTH = 20_000  # a statement, a note or a question
LABEL_LENGTH = 300
FAULTS = 40  # after so many, no more are sought
LARGEST_NUMBER = LARGEST

FORMULA_LENGTH = 2000
FORMULA_DEPTH = 40  # operations within operations; a + b + c is two deep
EXPANDED_DEPTH = 100  # the same once sums are written out, row by row
ALL_FORMULAS_LENGTH = 40_000

STEPS = 100
QUANTITIES = 200  # givens, measurements, choices and steps together
OPTIONS = 100
TABLES = 30
TABLE_POINTS = 200  # along one axis
TABLE_VALUES = 2000
ENTRIES = 20  # sets of rows, plots, questions, and a step's accepted alternatives
VARIANTS = 500

FIELDS = 500  # that a student fills in
VARIANT_WORK = 150_000  # operations to solve one variant, with as many rows as it may have
MARKING_WORK = 400_000  # over all fields, operations times the places in the formula
TOTAL_WORK = 10_000_000  # operations to solve them all
