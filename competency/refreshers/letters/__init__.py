"""What an institute prints for a course."""
