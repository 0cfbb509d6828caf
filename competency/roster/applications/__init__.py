"""Staff ask for leave or a mutual exchange, and the in-charge or TI decides."""
