"""Records, their schemas, and the CAMEO table."""
