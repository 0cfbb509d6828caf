"""Versioned checklists for observed work."""
