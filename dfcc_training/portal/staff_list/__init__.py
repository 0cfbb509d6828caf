"""The one list of operating staff: the register, who is due, and what is being done for each."""
