"""LTI 1.3: launches from an LMS, and grades sent back."""
