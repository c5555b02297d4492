"""The one error that users are meant to see."""


class WirecoderError(Exception):
    """Bad input or a bad setting. The message names the place, the cause and the remedy."""
