"""Marking a paper, showing its result, and offering it as evidence."""
