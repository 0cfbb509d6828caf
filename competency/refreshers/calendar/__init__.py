"""The list of courses, and a year of them made in one go."""
