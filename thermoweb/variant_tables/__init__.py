"""Variant tables as spreadsheets. No database is needed."""
