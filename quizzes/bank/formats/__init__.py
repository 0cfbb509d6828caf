"""Question files, read and written with no database."""
