"""The values that readers put in `Rejected.reason`."""

MALFORMED = "malformed"
NO_TEXT = "no_text"
BAD_DATE = "bad_date"
BAD_ENCODING = "bad_encoding"
NOT_ENGLISH = "not_english"
TOO_LARGE = "too_large"
# A picture, a package or the like among news items, or a file of another kind inside an archive.
NOT_A_STORY = "not_a_story"
# The only reason that stands for a file, or the rest of one, and not for one record.
UNREADABLE_FILE = "unreadable_file"
