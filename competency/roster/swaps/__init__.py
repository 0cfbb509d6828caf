"""Two people exchange duties."""
