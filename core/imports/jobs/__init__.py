"""Big files are previewed and loaded in the background."""
