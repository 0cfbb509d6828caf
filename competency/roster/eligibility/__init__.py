"""The gate's answers, for pages and for other programs."""
