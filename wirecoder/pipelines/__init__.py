"""Jobs: their options and wiring."""
