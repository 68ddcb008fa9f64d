"""Writing what the server streams."""

import os
import secrets
from collections.abc import Iterable
from pathlib import Path

from .._transport.credentials import FilePath


def ending(path: FilePath) -> str:
    return Path(path).suffix[1:].lower()


def write_whole(path: FilePath, pieces: Iterable[bytes]) -> None:
    """The file appears whole, or stays as it was."""
    target = Path(path)
    if target.exists() and not target.is_file():  # A device or a pipe.
        with target.open("wb") as file:
            file.writelines(pieces)
        return
    target = target.resolve()
    draft = target.with_name(f".cutd-{secrets.token_hex(6)}")
    try:
        with draft.open("xb") as file:
            if target.exists():
                draft.chmod(target.stat().st_mode)
            file.writelines(pieces)
            file.flush()
            os.fsync(file.fileno())
        draft.replace(target)
    finally:
        draft.unlink(missing_ok=True)
