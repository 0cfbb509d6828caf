"""What a phone installs, and the pages that it keeps for when there is no signal."""
