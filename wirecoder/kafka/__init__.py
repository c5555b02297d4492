"""Kafka clients that lose nothing. Nothing here knows of Beam."""
