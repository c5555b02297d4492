"""Dictionary readers, checks, compilation and the default data."""
