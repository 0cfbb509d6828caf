"""Observed assessments, signed by the assessor."""
