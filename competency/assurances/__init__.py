"""Station working rules (SWR), and the assurance that a person knows them."""
