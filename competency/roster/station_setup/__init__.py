"""Changing a station's shifts, posts and minimum strength."""
