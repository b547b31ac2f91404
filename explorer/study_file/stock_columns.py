"""What a stock list gives in other ways than by a plain column: thicknesses by letter, shapes, alloys and tempers."""

import re
from collections.abc import Collection, Mapping

from ...models.panels.shapes import SHAPES
from ..errors import InputError, quote, warn
from ..files.headings import Column
from ..files.notes import Note
from ..files.tables import Table, describe_rows
from ..variables.values import as_typed, lacks_temper

NOTHING = re.compile(r"^([-–—]+|n/?a)$", re.IGNORECASE)
_LETTERS = (("t1", "t2"), ("T1", "T2"), ("t₁", "t₂"), ("s", "t"), ("t", "T"), ("t", "t"))  # of web and flange
_WORDS = {"tee": r"tees?|t\W?(bar|sec|prof)\w*|^WT ?\d.*", "bulb": r"bulb\w*|^BF ?\d.*", "hat": "hats?"}
_WORDS |= {"angle": r"angles?|l\W?(bar|sec|prof)\w*|^(UA|EA|RSA) ?\d.*", "flat": r"(?<!bulb.)flat(s|bars?)?|^FL ?\d.*"}
_WORDS |= {"channel": r"channels?|^[CIUZ] ?\d+ ?[x×].*"}  # to be refused, and not taken for the sheet's shape
_TEMPER = r"\W*(?:temper\W*)?(H\d{2,3}|T\d{1,4}|O)\b"
_ALLOY = re.compile(rf"(?i)(alloy\W*|\bA[AW]\W*)?(?<!\d)([1-7]\d{{3}}A?)S?(?![.,]?\d)(?:{_TEMPER})?|temper{_TEMPER}")
_NO_ALLOY = re.compile(r"(?i)_|(\b(no|nr|job|box|hull|order|ref)|#)\W*\d+|\bfor \S+ plat")
_OTHER_METAL = re.compile(r"(?i)\bAl ?Mg\S*|\b3\.[23]\d{3}\b|\bS[2-4]\d\d[JMN]\w*|\bsteel grade \w+")


def texts(table: Table, column: Column | None) -> list[str]:
    return [str(cell).strip() for cell in table.cells.iloc[:, column.position]] if column else [""] * len(table.cells)


def lettered_thicknesses(table: Table, names: Column | None) -> dict[str, Column]:
    """Letter case counts, since S is a section modulus. A name such as T 80x40x4x6 gives the web's first."""
    lettered = {re.split(r"[ (\[]", heading)[0]: table.column(heading) for heading in table.headings}
    for web, flange in ((lettered[a], lettered[b]) for a, b in _LETTERS if {a, b} <= lettered.keys()):
        for name, *sizes in zip(texts(table, names), texts(table, flange), texts(table, web), strict=True):
            if sizes[0] != sizes[1] and re.findall(r"[\d.,]+", name)[2:] == sizes:
                raise InputError(f"{table.source}: in {quote(name)}, {flange.heading} comes first; head the web's tw")
        warn(f"{table.source}: the web's thickness is read from {web.heading}, and the flange's from {flange.heading}")
        return {"web_thickness": web, "flange_thickness": flange}
    return {}


def _shapes_in(text: str, by_mark: bool = True) -> set[str]:
    """A word names a shape anywhere, and a mark only next to sizes, as in T80x40."""
    marked = r"(?i)^{0}( ?\d|-\d+ ?[x×])|\d {0}$"
    by_word = {name for name, word in _WORDS.items() if re.search(rf"(?i)\b({word})\b", text)}
    return by_word | {name for name, shape in SHAPES.items() if by_mark and re.search(marked.format(shape.mark), text)}


def shapes(table: Table, columns: Mapping[str, Column]) -> list[str]:
    """A shape that is not given plainly is that of the row's designation, or else of the sheet's name or title."""
    of_sheet = next(filter(None, (_shapes_in(note.text, False) for note in table.notes if note.is_for_all_rows)), set())
    of_sheet = of_sheet.union(*(_shapes_in(note.text, False) for note in table.notes if not note.may_be_for_all))
    described = [texts(table, table.column(head)) for head in table.headings if re.match(r"(?i)des|sect", head)]
    found, given, names = [], texts(table, columns.get("stiffener_shape")), texts(table, columns.get("name"))
    for row, (cell, *others) in enumerate(zip(given, *described, names, strict=True)):
        named = next(filter(None, map(_shapes_in, [cell] if cell else others)), set())
        if not cell and named and of_sheet and not named & of_sheet:
            table.problems.append(f"{table.place(row)}: its name and the sheet give two shapes; add a column for shape")
        if not (cell or named) and len(named := of_sheet) == 1:
            warn(f"{table.source}: a profile whose name gives no shape is taken for a {min(named)}, as the sheet says")
        found.append(min(named) if len(named) == 1 else cell)
    return found


def _alloys_in(text: str, materials: Collection[str]) -> set[tuple[str, str]]:
    """Each alloy and temper. A number counts if it is a known alloy's or is marked as one: it may be a year."""
    others = (name for name in materials if not _ALLOY.fullmatch(name))  # steels, and the study's own
    found = {(name, "") for name in others if re.search(rf"(?i)\b{re.escape(name)}\b", text)}
    for mark, number, temper, lone_temper in () if found else _ALLOY.findall(_NO_ALLOY.sub(" ", text)):
        if mark or lone_temper or (temper and number[0] in "567") or any(name[:4] == number[:4] for name in materials):
            found.add((number.upper(), (temper or lone_temper).upper()))
    return found or {(name, "") for name in _OTHER_METAL.findall(text)}


def _stated_alloy(table: Table, has_column: bool, materials: Collection[str]) -> list[str]:
    """The one alloy and temper that the sheet states outside their columns, or neither."""
    notes = [note for note in table.notes if _alloys_in(note.text, materials)]
    for heading, cells in () if has_column else table.cells.astype(str).items():
        tempered = cells[cells.str.contains(r"\d{4}A?\W*[HT]\d", case=False)].unique()[:2]
        notes += [Note(f"the column {quote(heading)}", cell, bool((cells == cell).all())) for cell in tempered]
    stated = [{pair[i] for note in notes for pair in _alloys_in(note.text, materials)} - {""} for i in (0, 1)]
    if any(len(part) > 1 for part in stated) or not all(note.is_for_all_rows for note in notes):
        causes, remedy = ", and ".join(map(str, notes[:3])), "give each row's in a column headed alloy"
        raise InputError(f"{table.source}: {causes} may give the alloy of only some rows; {remedy}")
    if notes:
        warn(f"{table.source}: a row that lacks its alloy or temper takes that of {notes[0]}")
    return [min(part, default="") for part in stated]


def alloys(table: Table, metal: Column | None, condition: Column | None, materials: Collection[str]) -> list[str]:
    """Each row's alloy and temper as one name. A gap may mean "as above" or "none", so it is refused."""
    rows = list(zip(texts(table, metal), texts(table, condition), strict=True))
    is_lacking = any(not alloy or (lacks_temper(alloy) and not temper) for alloy, temper in rows)
    stated, stated_temper = _stated_alloy(table, any(alloy for alloy, _ in rows), materials) if is_lacking else ("", "")
    joined, alloy_above, temper_above = [], "", ""
    for row, (alloy, temper) in enumerate(rows):
        if gap := (not alloy and alloy_above) or (lacks_temper(alloy) and not temper and temper_above):
            table.problems.append(f"{table.place(row)}: has a gap under {quote(gap)}; fill in its alloy and temper")
        alloy_above, temper_above = alloy or alloy_above, temper or temper_above
        alloy, temper = (as_typed(NOTHING.sub("", text)) for text in (alloy or stated, temper))
        temper = re.sub("^0$", "O", temper) or stated_temper * (lacks_temper(alloy) and stated in alloy)
        if temper and not alloy:
            table.problems.append(f"{table.place(row)}: has the temper {quote(temper)}, but no alloy; add it")
        joined.append(alloy if alloy.casefold().endswith(temper.casefold()) else f"{alloy}-{temper}")
    if any(joined) and not all(joined):
        lacking = [number for number, alloy in zip(table.cells.index, joined, strict=True) if not alloy]
        warn(f"{table.source}: no alloy is given in {describe_rows(lacking)}, so the study's is taken")
    return joined
