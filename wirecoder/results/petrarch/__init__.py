"""PETRARCH2's `batch`: its options, its stories and its output files."""
