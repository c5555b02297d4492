"""One reader for each PETRARCH format. A reader reports a bad line and goes on."""
