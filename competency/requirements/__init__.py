"""What a person needs for train duty. Everything that judges a duty asks the one list here."""
