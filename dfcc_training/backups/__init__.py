"""One archive of a whole installation, which any later release can restore into either database."""
