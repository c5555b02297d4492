"""Political event and issue records from English news."""
