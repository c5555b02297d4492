"""From parsed sentences to event and issue records."""
