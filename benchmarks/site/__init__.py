"""The product as it is deployed, with the floor view and a count of statements added."""
