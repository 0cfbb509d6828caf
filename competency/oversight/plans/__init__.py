"""Development plans: actions with an owner and a date."""
