"""Printed one-time codes, for many people at once, with which each chooses a first password."""
