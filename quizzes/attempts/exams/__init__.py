"""A candidate's pages: choosing, starting and finishing an exam or a practice quiz."""
