"""The product as it is deployed, with the baseline view and a count of statements added."""
