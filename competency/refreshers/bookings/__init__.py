"""Nominating staff for a course, and withdrawing them."""
