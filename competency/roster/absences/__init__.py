"""Leave, sickness, training or a medical, for a range of days."""
