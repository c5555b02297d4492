"""Scores the coder on labelled sentences."""
