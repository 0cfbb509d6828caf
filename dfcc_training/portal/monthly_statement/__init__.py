"""The figures that headquarters asks for each month."""
