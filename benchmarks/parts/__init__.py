"""Each part has `measure(stage)`, which gives its figures."""
