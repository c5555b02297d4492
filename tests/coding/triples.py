def triples(coder, text, date=None):
    """Each event as "SOURCE CODE TARGET", with - for a side that has no code."""
    return [
        f"{event.source_code or '-'} {event.cameo} {event.target_code or '-'}"
        for event in coder.code(text, date)
    ]
