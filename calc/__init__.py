"""Pure calculation: the step graph, the reader of numbers and units, and the marker."""
