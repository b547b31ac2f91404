"""A name is a path to a part and then a key, as in `bottom.spacing`. The whole study, or a lone panel, has no path."""


def split_name(name: str) -> tuple[str, str]:
    """The path and the key.

    >>> split_name("fore.bottom.spacing"), split_name("span")
    (('fore.bottom', 'spacing'), ('', 'span'))
    """
    path, _, key = name.rpartition(".")
    return path, key


def key_of(name: str) -> str:
    return split_name(name)[1]


def name_in(path: str, key: str) -> str:
    return f"{path}.{key}" if path else key
