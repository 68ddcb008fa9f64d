"""Calls of the shapes that the API has. A method is named as in "GraphService/GetGraph"."""

import contextlib
import dataclasses
import os
import queue
import secrets
from collections.abc import Iterable, Iterator
from typing import Any, TypeVar

import grpc
from google.protobuf.message import Message

from .. import errors
from .._hints import respelled
from .credentials import Credentials, open_channel
from .progress import Progress, Reporter, reporting
from .scope import current_scope, in_flight

Response = TypeVar("Response", bound=Message)

_ERRORS: dict[str, type[errors.CutdError]] = {
    "INVALID_ARGUMENT": errors.InvalidArgumentError,
    "OUT_OF_RANGE": errors.InvalidArgumentError,
    "NOT_FOUND": errors.NotFoundError,
    "ALREADY_EXISTS": errors.AlreadyExistsError,
    "FAILED_PRECONDITION": errors.FailedPreconditionError,
    "ABORTED": errors.GraphReplacedError,
    "RESOURCE_EXHAUSTED": errors.ResourceExhaustedError,
    "DEADLINE_EXCEEDED": errors.DeadlineExceededError,
    "CANCELLED": errors.CancelledError,
    "UNAUTHENTICATED": errors.UnauthenticatedError,
    "PERMISSION_DENIED": errors.PermissionDeniedError,
}


def _parse(kind: type[Response], data: bytes) -> Response:
    response: Response = kind.FromString(data)
    return response


@dataclasses.dataclass(frozen=True)
class CallOptions:
    threads: int = 0
    timeout: float | None = None
    progress: bool | Reporter = False

    def changed(
        self, threads: int | None, timeout: float | None, progress: bool | Reporter | None
    ) -> "CallOptions":
        return CallOptions(
            self.threads if threads is None else threads,
            self.timeout if timeout is None else timeout or None,
            self.progress if progress is None else progress,
        )


class Connection:
    def __init__(self, address: str, credentials: Credentials) -> None:
        self.address = address
        self._channel = open_channel(address, credentials)
        self._metadata = [("cutd-client", secrets.token_hex(8))]  # For fair queuing.
        if credentials.token:
            self._metadata.append(("authorization", f"Bearer {credentials.token.strip()}"))
        self._process = os.getpid()
        self._closed = False

    @property
    def inherited(self) -> bool:
        return os.getpid() != self._process

    def close(self) -> None:
        self._closed = True
        self._channel.close()

    def unary(
        self, method: str, request: Message, kind: type[Response], options: CallOptions
    ) -> Response:
        with self._calling():
            send = self._channel.unary_unary(f"/cutd.v1.{method}")
            arguments = request.SerializeToString(), options.timeout, self._metadata
            if current_scope.get(None) is None:
                return _parse(kind, send(*arguments))  # Quicker, and Ctrl-C cancels it.
            with in_flight(send.future, *arguments) as call:
                return _parse(kind, call.result())

    def stream(
        self, method: str, request: Message, kind: type[Response], options: CallOptions
    ) -> Iterator[Response]:
        """Yields all messages but those of progress."""
        has_progress = "progress" in kind.DESCRIPTOR.fields_by_name
        with self._calling(), reporting(options.progress) as report:
            send = self._channel.unary_stream(f"/cutd.v1.{method}")
            arguments = request.SerializeToString(), options.timeout, self._metadata
            with in_flight(send, *arguments) as call:
                for data in call:
                    response: Any = kind.FromString(data)
                    if has_progress and response.HasField("progress"):
                        step = response.progress
                        report(Progress(step.stage, step.done, step.total))
                    else:
                        yield response

    def upload(
        self, method: str, requests: Iterable[bytes], kind: type[Response], options: CallOptions
    ) -> Response:
        [response] = self.converse(method, requests, kind, options)
        return response

    def converse(
        self, method: str, requests: Iterable[bytes], kind: type[Response], options: CallOptions
    ) -> list[Response]:
        """If `requests` raises, the call is cancelled, never ended as if it were whole."""
        started: queue.SimpleQueue[Any] = queue.SimpleQueue()
        failures: list[Exception] = []

        def guarded() -> Iterator[bytes]:  # Runs on a thread of gRPC's.
            try:
                yield from requests
            except Exception as failure:
                failures.append(failure)
                started.get().cancel()

        try:
            with self._calling():
                send = self._channel.stream_stream(f"/cutd.v1.{method}")
                with in_flight(send, guarded(), options.timeout, self._metadata) as call:
                    started.put(call)
                    return [_parse(kind, data) for data in call]
        except errors.CancelledError:
            if failures:
                raise failures[0] from None
            raise

    @contextlib.contextmanager
    def _calling(self) -> Iterator[None]:
        if self._closed:
            raise errors.CutdError("the client is closed")
        if self.inherited:
            raise errors.CutdError("a client does not survive fork(): start processes with 'spawn'")
        try:
            yield
        except grpc.FutureCancelledError:
            raise errors.CancelledError("the call was cancelled") from None
        except grpc.RpcError as error:
            raise self._translate(error.code().name, error.details() or "") from None

    def _translate(self, code: str, message: str) -> errors.CutdError:
        if code != "UNAVAILABLE":
            return _ERRORS.get(code, errors.CutdError)(respelled(message) or code)
        cause = message.rpartition(": ")[2]
        if "failed to connect" in message and "Socket closed" in cause:
            cause = "it hung up; does it want TLS, or a client certificate?"
        return errors.UnavailableError(f"cannot reach cutd at {self.address}: {cause}")
