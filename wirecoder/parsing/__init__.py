"""The Sundance shallow parser."""
