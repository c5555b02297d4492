"""Readers of story formats."""
