"""AutoSlog and AutoSlog-TS: extraction patterns learned from a corpus, and their review."""
