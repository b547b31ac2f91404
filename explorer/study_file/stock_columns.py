"""What a stock list gives in other ways than by a plain column: thicknesses by letter, shapes, alloys and tempers."""

import re
from collections.abc import Collection, Iterable, Iterator, Mapping

from ...models.panels.shapes import SHAPES
from ..errors import InputError, quote, warn
from ..files.headings import Column
from ..files.notes import Note
from ..files.tables import Table, describe_rows
from ..variables.values import as_typed, lacks_temper

NOTHING = re.compile(r"^([-–—]+|n/?a)$", re.IGNORECASE)
_LETTERS = (("t1", "t2"), ("T1", "T2"), ("t₁", "t₂"), ("s", "t"), ("t", "T"), ("t", "t"))  # of web and flange
_SHAPE_WORDS = {
    "tee": r"tees?|t\W?(bar|sec|prof)\w*|^WT ?\d.*",
    "bulb": r"bulb\w*|^BF ?\d.*",
    "hat": "hats?",
    "angle": r"angles?|l\W?(bar|sec|prof)\w*|^(UA|EA|RSA) ?\d.*",
    "flat": r"(?<!bulb.)flat(s|bars?)?|^FL ?\d.*",
    "channel": r"channels?|^[CIUZ] ?\d+ ?[x×].*",  # to be refused, and not taken for the sheet's shape
}
_TEMPER = r"\W*(?:temper\W*)?(H\d{2,3}|T\d{1,4}|O)\b"
_ALLOY = re.compile(rf"(?i)(alloy\W*|\bA[AW]\W*)?(?<!\d)([1-7]\d{{3}}A?)S?(?![.,]?\d)(?:{_TEMPER})?|temper{_TEMPER}")
_NO_ALLOY = re.compile(r"(?i)_|(\b(no|nr|job|box|hull|order|ref)|#)\W*\d+|\bfor \S+ plat")
_OTHER_METAL = re.compile(r"(?i)\bAl ?Mg\S*|\b3\.[23]\d{3}\b|\bS[2-4]\d\d[JMN]\w*|\bsteel grade \w+")


def texts(table: Table, column: Column | None) -> list[str]:
    return [str(cell).strip() for cell in table.cells.iloc[:, column.position]] if column else [""] * len(table.cells)


def lettered_thicknesses(table: Table, names: Column | None) -> dict[str, Column]:
    """Letter case counts, since S is a section modulus. A name such as T 80x40x4x6 gives the web's first."""
    by_letter = {re.split(r"[ (\[]", heading)[0]: table.column(heading) for heading in table.headings}
    pairs = [pair for pair in _LETTERS if by_letter.keys() >= set(pair)]
    if not pairs:
        return {}
    web, flange = (by_letter[letter] for letter in pairs[0])
    for name, of_web, of_flange in zip(texts(table, names), texts(table, web), texts(table, flange), strict=True):
        thicknesses_in_name = re.findall(r"[\d.,]+", name)[2:]
        if of_web != of_flange and thicknesses_in_name == [of_flange, of_web]:
            raise InputError(f"{table.source}: in {quote(name)}, {flange.heading} comes first; head the web's tw")
    warn(f"{table.source}: the web's thickness is read from {web.heading}, and the flange's from {flange.heading}")
    return {"web_thickness": web, "flange_thickness": flange}


def _shapes_by_word(text: str) -> set[str]:
    return {name for name, words in _SHAPE_WORDS.items() if re.search(rf"(?i)\b({words})\b", text)}


def _shapes_of_row(cells: Iterable[str]) -> set[str]:
    """Those in the first cell that has any. A word names a shape anywhere, and a mark only next to sizes: T80x40."""
    marked = r"(?i)^{0}( ?\d|-\d+ ?[x×])|\d {0}$"
    for cell in cells:
        by_mark = {name for name, shape in SHAPES.items() if re.search(marked.format(shape.mark), cell)}
        if found := _shapes_by_word(cell) | by_mark:
            return found
    return set()


def _shapes_of_sheet(notes: Iterable[Note]) -> set[str]:
    """Those in the first title that has any, and those in the remarks on single rows."""
    in_title, in_remarks = set(), set()
    for note in notes:
        if not note.may_be_for_all:
            in_remarks |= _shapes_by_word(note.text)
        elif note.is_for_all_rows and not in_title:
            in_title = _shapes_by_word(note.text)
    return in_title | in_remarks


def shapes(table: Table, columns: Mapping[str, Column]) -> list[str]:
    """A shape that is not given plainly is that of the row's designation, or else of the sheet's name or title."""
    of_sheet, found = _shapes_of_sheet(table.notes), []
    described = [table.column(heading) for heading in table.headings if re.match(r"(?i)des|sect", heading)]
    designations = [texts(table, column) for column in (*described, columns.get("name"))]
    for row, given in enumerate(texts(table, columns.get("stiffener_shape"))):
        named = _shapes_of_row([given] if given else [cells[row] for cells in designations])
        if not given and named and of_sheet and named.isdisjoint(of_sheet):
            table.problems.append(f"{table.place(row)}: its name and the sheet give two shapes; add a column for shape")
        if not given and not named and len(of_sheet) == 1:
            named = of_sheet
            warn(f"{table.source}: a profile whose name gives no shape is taken for a {min(named)}, as the sheet says")
        found.append(min(named) if len(named) == 1 else given)
    return found


def _alloys_in(text: str, materials: Collection[str]) -> set[tuple[str, str]]:
    """Each alloy and temper. A number counts if it is a known alloy's or is marked as one: it may be a year."""
    unnumbered = (name for name in materials if not _ALLOY.fullmatch(name))  # steels, and the study's own
    found = {(name, "") for name in unnumbered if re.search(rf"(?i)\b{re.escape(name)}\b", text)}
    if found:
        return found
    for mark, number, temper, lone_temper in _ALLOY.findall(_NO_ALLOY.sub(" ", text)):
        is_known = any(name[:4] == number[:4] for name in materials)
        is_marked = mark or lone_temper or (temper and number[0] in "567")
        if is_known or is_marked:
            found.add((number.upper(), (temper or lone_temper).upper()))
    return found or {(name, "") for name in _OTHER_METAL.findall(text)}


def _alloy_cells(table: Table) -> Iterator[Note]:
    """Cells such as 6082-T6, in any column. Two different ones are enough to show that a column has several."""
    for heading, cells in table.cells.astype(str).items():
        tempered = cells.loc[cells.str.contains(r"\d{4}A?\W*[HT]\d", case=False)]
        for cell in tempered.unique()[:2]:
            yield Note(f"the column {quote(heading)}", cell, may_be_for_all=bool((cells == cell).all()))


def _stated_alloy(table: Table, has_column: bool, materials: Collection[str]) -> tuple[str, str]:
    """The one alloy and temper that the sheet states outside their columns, or neither."""
    notes = [note for note in table.notes if _alloys_in(note.text, materials)]
    if not has_column:
        notes += _alloy_cells(table)
    stated = [pair for note in notes for pair in _alloys_in(note.text, materials)]
    numbers, tempers = {alloy for alloy, _ in stated if alloy}, {temper for _, temper in stated if temper}
    if len(numbers) > 1 or len(tempers) > 1 or not all(note.is_for_all_rows for note in notes):
        causes, remedy = ", and ".join(map(str, notes[:3])), "give each row's in a column headed alloy"
        raise InputError(f"{table.source}: {causes} may give the alloy of only some rows; {remedy}")
    if notes:
        warn(f"{table.source}: a row that lacks its alloy or temper takes that of {notes[0]}")
    return min(numbers, default=""), min(tempers, default="")


def alloys(table: Table, metal: Column | None, condition: Column | None, materials: Collection[str]) -> list[str]:
    """Each row's alloy and temper as one name. A gap may mean "as above" or "none", so it is refused."""
    rows = list(zip(texts(table, metal), texts(table, condition), strict=True))
    stated, stated_temper = "", ""
    if any(not alloy or (lacks_temper(alloy) and not temper) for alloy, temper in rows):
        stated, stated_temper = _stated_alloy(table, any(alloy for alloy, _ in rows), materials)
    joined, alloy_above, temper_above = [], "", ""
    for row, (alloy, temper) in enumerate(rows):
        if gap := (not alloy and alloy_above) or (lacks_temper(alloy) and not temper and temper_above):
            table.problems.append(f"{table.place(row)}: has a gap under {quote(gap)}; fill in its alloy and temper")
        alloy_above, temper_above = alloy or alloy_above, temper or temper_above
        alloy, temper = as_typed(NOTHING.sub("", alloy or stated)), as_typed(NOTHING.sub("", temper))
        if temper == "0":  # typed for O, annealed
            temper = "O"
        elif not temper and lacks_temper(alloy) and stated in alloy:
            temper = stated_temper
        if temper and not alloy:
            table.problems.append(f"{table.place(row)}: has the temper {quote(temper)}, but no alloy; add it")
        joined.append(alloy if alloy.casefold().endswith(temper.casefold()) else f"{alloy}-{temper}")
    if any(joined) and not all(joined):
        lacking = [number for number, alloy in zip(table.cells.index, joined, strict=True) if not alloy]
        warn(f"{table.source}: no alloy is given in {describe_rows(lacking)}, so the study's is taken")
    return joined
