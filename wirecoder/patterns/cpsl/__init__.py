"""Reads the Common Pattern Specification Language."""
