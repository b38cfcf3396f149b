"""Dashboards, review and export."""
