"""A station on one page."""
