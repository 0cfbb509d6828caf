"""A picture for each scenario. It is given only what the situation states, and nothing is to scale."""
