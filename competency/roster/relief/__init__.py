"""Finding someone for a stopped duty or an unmanned shift, and giving it to them."""
