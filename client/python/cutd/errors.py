"""What goes wrong, by kind. A message is one line with the cause and the place."""

import inspect
import os
import traceback
import warnings


class CutdError(Exception):
    """The base of all of this package's errors."""


class InvalidArgumentError(CutdError, ValueError):
    """A malformed file, a negative capacity, a source that is also a sink, and the like."""


class NotFoundError(CutdError, LookupError):
    """There is no such graph, vertex or job."""


class AlreadyExistsError(CutdError):
    """The name is taken, and `keep_existing` was asked for."""


class FailedPreconditionError(CutdError):
    """The question does not apply, as a cut tree does not to a directed graph."""


class GraphReplacedError(CutdError):
    """This graph's name has gone to another graph, or to an edited version."""


class ResourceExhaustedError(CutdError):
    """The server has not the memory, or its queue is full."""


class DeadlineExceededError(CutdError, TimeoutError):
    """There was no answer within the timeout, and the work was stopped."""


class CancelledError(CutdError):
    """Someone cancelled the job, or closed the client."""


class UnavailableError(CutdError, ConnectionError):
    """The server cannot be reached, or went away."""


class UnauthenticatedError(CutdError):
    """The server wants a token, or another one."""


class PermissionDeniedError(CutdError):
    """The token is read-only, or a path lies outside the server's import directory."""


class DaemonError(CutdError):
    """The private daemon could not be started."""


class CutdWarning(UserWarning):
    """The call went ahead, but perhaps not as it was meant."""


def warn(message: str) -> None:
    """In the name of the line that called this package."""
    package, level = os.path.dirname(__file__) + os.sep, 1
    for frame, _ in traceback.walk_stack(inspect.currentframe()):
        if not frame.f_code.co_filename.startswith(package):
            break
        level += 1
    warnings.warn(message, CutdWarning, stacklevel=level)
