"""Reminders of cover that is ending, and of cases that wait. The notices themselves are its only records."""
