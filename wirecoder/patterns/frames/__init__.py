"""Sundance's case frames: their file format, activation functions and slots."""
