"""Conditional requests for RSS and Atom feeds."""

import json
import time
from typing import NamedTuple

import requests

_SILENT_SECONDS = 20
_WHOLE_SECONDS = 120
_MAX_BYTES = 64 << 20
_HEADERS = {
    "User-Agent": "wirecoder",
    "Accept": "application/rss+xml, application/atom+xml, application/xml;q=0.9, */*;q=0.5",
}
_CONDITIONS = {"ETag": "If-None-Match", "Last-Modified": "If-Modified-Since"}


class Fetched(NamedTuple):
    body: bytes
    mark: str  # give it to the next `fetch`


class Unavailable(Exception):
    def __init__(self, cause: str, retry_after: float = 0) -> None:
        super().__init__(cause)
        self.retry_after = retry_after


def is_url(name: str) -> bool:
    return name.lower().startswith(("http://", "https://"))


def without_secrets(url: str) -> str:
    """Paid feeds keep their key in the user name or the query."""
    scheme, _, rest = url.partition("://")
    host, slash, path = rest.partition("?")[0].partition("/")
    return f"{scheme}://{host.rpartition('@')[2]}{slash}{path}"


def fetch(url: str, mark: str | None) -> Fetched | None:
    """None if the feed has not changed."""
    headers = {**_HEADERS, **json.loads(mark or "{}")}
    try:
        with requests.get(url, headers=headers, timeout=_SILENT_SECONDS, stream=True) as response:
            if response.status_code == 304:
                return None
            if response.status_code != 200:
                pause = response.headers.get("Retry-After", "")
                raise Unavailable(
                    f"the server answers {response.status_code} {response.reason}",
                    min(float(pause), 86400) if pause.isdecimal() else 0,
                )
            conditions = {
                ask: response.headers[told] for told, ask in _CONDITIONS.items() if told in response.headers
            }
            return Fetched(_body(response), json.dumps(conditions))
    except (requests.RequestException, ValueError) as error:
        raise Unavailable(_cause(error)) from None


def _body(response: requests.Response) -> bytes:
    body = bytearray()
    deadline = time.monotonic() + _WHOLE_SECONDS
    for chunk in response.iter_content(1 << 16):
        body += chunk
        if len(body) > _MAX_BYTES:
            raise Unavailable(f"it is larger than {_MAX_BYTES >> 20} MiB")
        if time.monotonic() > deadline:
            raise Unavailable(f"it takes longer than {_WHOLE_SECONDS} s to arrive")
    return bytes(body)


def _cause(error: BaseException) -> str:
    """The system's own words, since those of `requests` quote the address with its secrets."""
    kind = type(error).__name__
    while error.__context__ is not None:
        error = error.__context__
    return error.strerror if isinstance(error, OSError) and error.strerror else kind
