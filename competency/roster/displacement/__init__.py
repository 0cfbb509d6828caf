"""What an absence, a course or an order took off the roster, so that it can be brought back."""
