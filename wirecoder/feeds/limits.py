"""Limits on input, all far above what real news needs. docs/inputs.md states them."""

MAX_STORY_CHARS = 1_000_000
MAX_RECORD_BYTES = 16 << 20  # one story with its markup and other fields
MAX_DOCUMENT_BYTES = 64 << 20  # an HTML or RTF file, which is converted as a whole
MAX_ENTITY_CHARS = 1000
MAX_NESTING = 200  # of JSON values, XML elements and HTML elements
MAX_ATTRIBUTES = 500  # of one HTML tag
MAX_WRAPPINGS = 4  # compression and archives, one inside the other
MAX_EXPANSION = 500  # bytes out per byte in, over all wrappings...
FREE_EXPANSION_BYTES = 64 << 20  # ...once this many have come out
MAX_DATE_CHARS = 100
OVERSIZE_RAW_CHARS = 10_000  # how much of a record that is past a limit goes to `rejected`
