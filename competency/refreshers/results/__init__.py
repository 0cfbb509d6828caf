"""A course's signed results, and their corrections."""
