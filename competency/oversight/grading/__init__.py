"""Grading A to D, countersigned."""
