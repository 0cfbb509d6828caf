"""How an institute is doing: today, seats going unused, and pass rates."""
