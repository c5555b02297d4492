"""Ways to grow patterns: from a corpus, and from definitions."""
