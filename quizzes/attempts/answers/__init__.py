"""Saving a candidate's answers while the paper runs."""
