"""Exams sat with a pen, at a station with no signal."""
