"""Who came to a course, and who did not."""
