"""Setting a quiz, and assigning it to staff."""
