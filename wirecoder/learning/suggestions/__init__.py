"""Finds what the dictionaries lack in a corpus, and writes it as lines for them."""
