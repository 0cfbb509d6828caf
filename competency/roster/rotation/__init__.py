"""Filling many days at once, from a pattern of shifts or from another week."""
