"""The kinds of course: whom each takes, its papers, and what a pass gives."""
