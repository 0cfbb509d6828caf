"""A seat on a course, shown on the roster."""
