"""Measures the product at the size of the whole railway. See docs/speed.md."""
