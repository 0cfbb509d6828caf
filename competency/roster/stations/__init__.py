"""What every feature needs of a station: its shifts, and who may read or write its roster."""
