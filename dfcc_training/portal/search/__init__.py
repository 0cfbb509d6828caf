"""The search box: people, stations, certificates and rules, within the reader's places."""
