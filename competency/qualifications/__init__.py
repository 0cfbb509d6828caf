"""Other qualifications, of kinds that a safety officer defines."""
