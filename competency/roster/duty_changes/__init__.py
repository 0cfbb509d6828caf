"""Telling each person, once for each action, that their duties have changed."""
