"""One more try at a paper, and what follows a second failure."""
