"""The periodical medical examination (PME)."""
