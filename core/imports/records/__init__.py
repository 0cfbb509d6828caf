"""Files of dated records of people who are on the staff list, such as medicals. An app gives a `Reader`."""
