"""All of a section's stations on one roster."""
