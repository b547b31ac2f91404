"""Fits text and tables to the terminal. It needs only the standard library, so that an error costs no slow import."""

import re
import shlex
import shutil
import sys
import textwrap
from collections.abc import Iterator, Sequence
from itertools import zip_longest
from pathlib import Path
from typing import TYPE_CHECKING, Any

if TYPE_CHECKING:
    from ..explorer.display.text_tables import TextTable

_USUAL_WIDTH, _LEAST_WIDTH = 100, 40
_GAP = "  "
_NARROWEST_WORDS = 14


def width() -> int:
    """The terminal's, or in a pipe the usual one: there COLUMNS is only what readline left in some parent."""
    if not sys.stdout.isatty():
        return _USUAL_WIDTH
    return max(shutil.get_terminal_size((_USUAL_WIDTH, 24)).columns, _LEAST_WIDTH)


def printable(text: Any) -> str:
    return re.sub(r"[\x00-\x1f\x7f-\x9f]", " ", str(text))


def _filled(text: str, start: str, indent: int) -> str:
    lines = textwrap.TextWrapper(min(width(), _USUAL_WIDTH), start, " " * indent, break_on_hyphens=False)
    return lines.fill(printable(text))


def say(text: str, label: str = "") -> None:
    """Print sentences, hanging from any label."""
    print(_filled(text, label, len(label)))


def tell(text: str, kind: str = "") -> None:
    """Print to standard error. In a log a message stays on one line, to be found by a search."""
    start = f"{kind}: " * bool(kind)
    print(_filled(text, start, 2) if sys.stderr.isatty() else start + printable(text), file=sys.stderr)


def say_written(label: str, path: Path) -> None:
    """Name a file on one line, however long, so that it can be pasted or read by a script."""
    print(f"{label}: {printable(path)}")


def say_command(label: str, *words: str) -> None:
    """Print a command so that it can be pasted, however long it is."""
    line = f"{label}scantling"
    for word in map(shlex.quote, map(printable, words)):
        if len(f"{line} {word} \\") > width():
            print(f"{line} \\")
            line = " "
        line += f" {word}"
    print(line)


def print_table(table: "TextTable", keys: int = 1) -> None:
    """Words are wrapped, but no number. What is still too wide comes in parts, each with the first `keys` columns."""
    for number, part in enumerate(_parts(table, keys)):
        print(end="\n" * bool(number))
        for line in (line for lines in table_lines(part) for line in lines):
            print(line)


def table_lines(table: "TextTable") -> Iterator[list[str]]:
    """For each row, headings first, its lines."""
    widths = _narrowed(table)
    for row in (*table.headings, *table.rows):
        cells = [_lines_of(printable(cell), most) for cell, most in zip(row, widths, strict=True)]
        yield [
            _GAP.join(
                cell.ljust(widths[column]) if column in table.words else cell.rjust(widths[column])
                for column, cell in enumerate(line)
            ).rstrip()
            for line in zip_longest(*cells, fillvalue="")
        ]


def _lines_of(cell: str, most: int) -> list[str]:
    return [cell] if len(cell) <= most else textwrap.wrap(cell, most, break_on_hyphens=False)


def _least_widths(table: "TextTable") -> list[int]:
    """A column of words can shrink to its longest word, or to a third of the terminal if that is less."""

    def least(column: int, full: int) -> int:
        words = (word for row in (*table.headings, *table.rows) for word in row[column].split())
        return min(full, max([_NARROWEST_WORDS, *map(len, words)]), width() // 3)

    return [least(column, full) if column in table.words else full for column, full in enumerate(table.widths)]


def _span(widths: Sequence[int], columns: Sequence[int]) -> int:
    return sum(widths[column] for column in columns) + len(_GAP) * (len(columns) - 1)


def _narrowed(table: "TextTable") -> list[int]:
    widths, least = table.widths, _least_widths(table)
    columns = range(len(widths))
    while _span(widths, columns) > width() and (loose := [at for at in columns if widths[at] > least[at]]):
        widths[max(loose, key=lambda at: widths[at] - least[at])] -= 1
    return widths


def _parts(table: "TextTable", keys: int) -> list["TextTable"]:
    least, parts = _least_widths(table), [list(range(keys))]
    for column in range(keys, len(least)):
        if _span(least, [*parts[-1], column]) > width() and len(parts[-1]) > keys:
            parts.append(list(range(keys)))
        parts[-1].append(column)
    return [table.only(columns) for columns in parts]
