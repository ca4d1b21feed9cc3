"""The public surface of the Floodrel that Python imports, as plain data."""
