"""A station's roster as its staff read it: who works each shift, and nothing of who does not."""
