"""Which of a station's shifts are manned, and by whom."""
