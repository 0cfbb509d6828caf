"""Drawing a paper from the bank, and who may see what is on it."""
