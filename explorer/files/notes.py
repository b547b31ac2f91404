"""What a sheet says outside its table, in titles, footnotes and comments; and the units that it states there."""

import re
from collections.abc import Iterator, Sequence
from typing import NamedTuple

import pandas as pd

from ...models.declarations import Number
from ..errors import InputError, quote, warn
from ..variables.units import conversion_factor, is_unit_of
from .headings import Column
from .sheets import Sheet, filled, is_number

_MOST_NOTES = 200
_OF_ALL_SIZES = re.compile(r"(?i)\b(dim|sizes?\b|measur|units\b|unit:|values)")
_OF_OTHERS = re.compile(r"\b(len|heig|dep|thi|thk|wid|brea|spa|centr|radi|gyr|tol|area|mod|iner|prop|per\b|pri|wei)")
_OF_SOME_ROWS = re.compile(r"(?i)^\s*[*†]|\b(also|other|except|request|was|not)\b")
_HEADS_NOTES = r"(?i)^(units?|notes?|remarks?|column \d+)$"
_AFTER_A_CUE = r"(?:\bin |[(\[:=]|^(?=\S+$)) *(?!in \w|yard)"
_UNMISTAKABLE = r"(?<![/·])(?<!\d )\b(?=[mc]m\b|inch|imperial)"  # but after a number, it is that number's alone
_UNIT = re.compile(rf"(?i)(?:{_AFTER_A_CUE}|{_UNMISTAKABLE})([^\s()\[\]:]+)")
_ALSO_WORDS = re.compile(r"(?i).|(ft|foot|feet|met[er]{2}|mil|min|sec\w*|ms|bar|year|month|week|day|hour)s?")


class Note(NamedTuple):
    place: str
    text: str
    may_be_for_all: bool = True

    @property
    def is_for_all_rows(self) -> bool:
        return self.may_be_for_all and not _OF_SOME_ROWS.search(self.text)

    def __str__(self) -> str:
        return f"{quote(self.text)} in {self.place}"


class _Mention(NamedTuple):
    """Of a unit that may be meant for a column."""

    unit: str
    note: Note
    names_the_column: bool


def notes_of(sheet: Sheet, asides: Sequence[int], cells: pd.DataFrame) -> list[Note]:
    """From the sheet's name, the rows that are not data, the cells beside the table, and comments."""
    notes = [Note("the sheet's name", sheet.title.replace("_", " "))]
    for row in asides:
        is_among_data = len(cells) and cells.index[0] <= row < cells.index[-1]
        notes.append(Note(f"row {row}", " ".join(filled(sheet.rows[row - 1])), may_be_for_all=not is_among_data))
    notes += [Note("the headings", heading) for heading in cells.columns if _OF_ALL_SIZES.search(heading)]
    for heading, column in cells.head(_MOST_NOTES).filter(regex=_HEADS_NOTES).items():
        remarks = column.loc[~column.map(is_number)].astype(str)
        for row, text in remarks.items():
            is_general = re.match(r"(?i)unit|col|.*\ball\b", f"{heading} {text}")
            notes.append(Note(f"row {row}", text, may_be_for_all=bool(is_general)))
    return notes + [Note(place, text, may_be_for_all=False) for place, text in sheet.remarks]


def unit_of(column: Column, declared: Number, notes: Sequence[Note], source: str) -> str:
    """That of a column's heading, or else any unusual one in the notes. Raises InputError if they leave a doubt."""
    if column.unit or not declared.unit:
        return column.unit
    mentions = [mention for note in notes for mention in _units_in(note, declared, column.heading)]
    mentions = [mention for mention in mentions if mention.names_the_column] or mentions
    factors = {conversion_factor(unit, declared.unit) for unit, note, _ in mentions if note.is_for_all_rows}
    for unit, note, _ in mentions:
        factor = conversion_factor(unit, declared.unit)
        if factor == 1:
            continue
        if factors != {factor}:
            raise InputError(f"{source}: {note} may put {quote(column.heading)} in {unit}; add a unit to it")
        warn(f"{source}: {quote(column.heading)} is read in {unit}, because of {note}")
        return unit
    return ""


def _units_in(note: Note, declared: Number, heading: str) -> Iterator[_Mention]:
    """The subject of a unit is what stands before it in its clause, after any earlier unit."""
    stem_of_key = declared.name.rpartition("_")[2][:5]
    last_word_of_heading = re.findall(r"\w{2,}", heading.casefold())[-1:]
    for clause in re.split(r"[;,] *|\.(?: +|$)", note.text[:500]):
        start = 0
        for match in _UNIT.finditer(clause):
            unit = re.sub("(?i)imperial", "in", match[1])
            if not is_unit_of(unit, declared.unit):
                continue
            subject, start = clause[start : match.start(1)].casefold(), match.end()
            is_named = any(re.search(rf"\b{re.escape(name)}", subject) for name in (stem_of_key, *last_word_of_heading))
            is_doubtful = _OF_OTHERS.search(subject) or _ALSO_WORDS.fullmatch(unit)
            if is_named or _OF_ALL_SIZES.search(subject) or not is_doubtful:
                yield _Mention(unit, note, is_named)
