"""When a key proves wrong: the preview, and the regrade that does exactly what it showed."""
