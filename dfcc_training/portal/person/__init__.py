"""A person's whole record on one page. A new kind of record joins `LANES`, `SOURCES` and `STEPS`."""
