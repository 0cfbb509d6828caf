"""One duty's page, which joins its sign-on, its relief and what may be changed."""
