"""Where a store is: a folder, or a URL."""

import os
import re
from pathlib import Path
from urllib.request import url2pathname

from ..errors import InputError

Location = str | os.PathLike[str]

_FILE_URL = re.compile(r"(?:file|local)://(?:localhost(?=/))?(.*)", re.IGNORECASE)


def name_of(location: Location) -> str:
    """The location as it was given, but a `file://` URL as its folder.

    It goes into tasks and messages, so it may hold no secret.
    """
    name = os.fspath(location)
    if in_url := _FILE_URL.fullmatch(name):
        # fsspec leaves a %20 as it stands, so a store that it made has one in its name.
        return in_url[1] if Path(in_url[1]).exists() else url2pathname(in_url[1])
    if re.search(r"://.*[@?]", name):
        raise InputError(
            "the store's URL holds a password or a token; take it out, and give credentials to each machine "
            "in its environment, as with AWS_ACCESS_KEY_ID"
        )
    return name


def is_url(location: Location) -> bool:
    """False for a folder, however it is named."""
    return "://" in name_of(location)


def address_of(location: Location) -> str:
    """What another process, in another folder, can open."""
    name = name_of(location)
    return name if is_url(name) else str(Path(name).expanduser().absolute())
