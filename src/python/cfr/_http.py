"""Requests to a worker. Every failure becomes an Error."""

import ipaddress
import json
import time
from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from http import HTTPStatus
from http.client import HTTPException, HTTPResponse, IncompleteRead
from typing import Any
from urllib.error import HTTPError, URLError
from urllib.parse import quote, urlencode, urlsplit
from urllib.request import ProxyHandler, Request, build_opener

from ._errors import Error

Query = Mapping[str, object]

_CHUNK_BYTES = 1 << 20

# The pauses before a busy worker is asked again.
_RETRY_SECONDS = (0.2, 1.0, 3.0)


def job_path(job_id: str, route: str = "") -> str:
    """The path of a job, or of a route such as "/pause" below it."""
    # These would make the path of another route.
    if not isinstance(job_id, str) or job_id in ("", ".", ".."):
        raise Error(f"name: it cannot be {job_id!r}. Give the name of a job's file.")
    return f"/api/jobs/{quote(job_id, safe='', errors='replace')}{route}"


class Connection:
    """A worker's address and token. Each request has a socket of its own, so threads may share this."""

    def __init__(self, url: str, token: str | None) -> None:
        self.url = url.rstrip("/")
        self.token = token.strip() if token else None
        self.is_closed = False
        if self.token and not (self.token.isascii() and self.token.isprintable()):
            raise Error("token: it has characters that a header cannot carry. Use the worker's CFR_TOKEN.")

        # A proxy cannot reach this machine's loopback, and is not to see the token.
        proxies: dict[str, str] | None = {} if _is_loopback(_host_of(url)) else None
        self._opener = build_opener(ProxyHandler(proxies))

    def json(self, method: str, path: str, query: Query | None = None, body: bytes | None = None) -> Any:
        """The answer as JSON, or None if it is empty."""
        with self._open(method, path, query, body) as response:
            answer = response.read()
        try:
            return json.loads(answer) if answer else None
        except ValueError:
            raise Error(f"{self.url}: the answer is not JSON. Check that this is a worker's address.") from None

    def text(self, path: str, query: Query, body: bytes | None = None) -> str:
        return b"".join(self.chunks(path, query, body)).decode("utf-8-sig")

    def chunks(self, path: str, query: Query, body: bytes | None = None) -> Iterator[bytes]:
        """The answer in pieces. A request with a body is a POST."""
        with self._open("GET" if body is None else "POST", path, query, body) as response:
            while chunk := response.read(_CHUNK_BYTES):
                yield chunk

            # A read of a given size does not itself report an answer that was cut off.
            if response.length:
                raise IncompleteRead(b"", response.length)

    def events(self, path: str) -> Iterator[Any]:
        """The data of each server-sent event, which the worker writes as one line of JSON."""
        with self._open("GET", path) as response:
            for line in response:
                if line.startswith(b"data:"):
                    yield json.loads(line.removeprefix(b"data:"))

    @contextmanager
    def _open(
        self, method: str, path: str, query: Query | None = None, body: bytes | None = None
    ) -> Iterator[HTTPResponse]:
        if self.is_closed:
            raise Error(f"{self.url}: this worker has been closed. Read or save its solutions before that.")

        given = {key: value for key, value in (query or {}).items() if value is not None}
        parameters = urlencode(given, doseq=True, quote_via=quote, errors="replace")
        request = Request(f"{self.url}{path}?{parameters}".removesuffix("?"), body, method=method)
        if body is not None:
            request.add_header("Content-Type", "application/json" if method == "PATCH" else "application/octet-stream")
        if self.token:
            request.add_unredirected_header("Authorization", f"Bearer {self.token}")

        try:
            with self._send(request) as response:
                yield response
        except (OSError, HTTPException) as error:
            reason = error.reason if isinstance(error, URLError) else error
            raise Error(f"{self.url}: the worker gives no answer: {reason}. Check that it is running.") from None

    def _send(self, request: Request) -> HTTPResponse:
        pauses = iter(_RETRY_SECONDS)
        while True:
            try:
                response: HTTPResponse = self._opener.open(request)
                return response
            except HTTPError as refusal:
                with refusal:
                    error = Error(self._message_of(refusal), refusal.code)
            pause = next(pauses, None)
            if error.status != HTTPStatus.SERVICE_UNAVAILABLE or pause is None:
                raise error
            time.sleep(pause)

    def _message_of(self, refusal: HTTPError) -> str:
        try:
            return str(json.load(refusal)["detail"])
        except (ValueError, LookupError, TypeError):
            return f"{self.url}: the answer is {refusal.code} {refusal.reason}. Check that this is a worker's address."


def _host_of(url: str) -> str:
    try:
        parts = urlsplit(url)
        if parts.scheme in ("http", "https") and parts.hostname:
            return parts.hostname
    except ValueError:
        pass
    raise Error(f"url: it cannot be {url!r}. Give an address such as http://127.0.0.1:5170.")


def _is_loopback(host: str) -> bool:
    try:
        return ipaddress.ip_address(host).is_loopback
    except ValueError:
        return host == "localhost"
