"""Loads a DXF file with ezdxf, past the slips of the programs that write them."""

import codecs
import logging
import re
from typing import Any

from ezdxf.document import Drawing
from ezdxf.lldxf.tagger import binary_tags_loader
from ezdxf.lldxf.types import TYPE_TABLE, DXFTag
from ezdxf.recover import Recover

from ..errors import InputError, quote
from .cells import decimal_marks

MOST_ENTITIES = 200_000
TOO_MANY = f"has over {MOST_ENTITIES:,} entities, or a block inside itself; keep only the section"
_ENTITY = re.compile(rb"[\r\n\0] *[0\0]\s*(?:\w*LINE|ARC|CIRCLE|ELLIPSE|INSERT|HATCH|M?TEXT|POINT|SOLID|3DFACE)\b")
_NUMBER = re.compile(rb"\s*[-+]?(\d++\.?\d*+|\.\d+)([eE][-+]?\d+)?")

logging.getLogger("ezdxf").addHandler(logging.NullHandler())  # what it would log is reported by other means


def load_drawing(data: bytes) -> Drawing:
    """It is not audited: an audit deletes entities, and does not say whether they were plating."""
    if data.startswith(b"AC10"):
        raise InputError("is a DWG file; save it as DXF")
    if len(_ENTITY.findall(data)) > MOST_ENTITIES:
        raise InputError(TOO_MANY)
    if data.startswith(b"AutoCAD Binary DXF"):
        return Drawing.load(binary_tags_loader(data))
    sections: Any = Recover.run(data, _tags).section_dict  # pyright: ignore
    for tags in (*sections.get("ENTITIES", ()), *sections.get("BLOCKS", ())):
        if tags[0].value in ("LWPOLYLINE", "SPLINE", "ELLIPSE", "MTEXT", "HATCH") and not tags.has_tag(100):
            # ezdxf finds their data only behind subclass markers, which small exporters leave out.
            plain = [tag for tag in tags[1:] if tag.code < 100 or 102 < tag.code < 1000]
            tags[1:1] = [*plain, DXFTag(100, ""), *plain, DXFTag(100, "")]
    (document := Drawing())._load_section_dict(sections)
    return document


def _tags(data: bytes) -> list[DXFTag]:
    """ezdxf would read 2,8 as 2. Here a decimal comma counts, and any other number that cannot be read is NaN."""
    may_lack_end = b"OBJECTS" in data or b"XDICTIONARY" not in data  # else it may have lost its clips
    if not re.search(rb"[\r\n] *0\s+(EOF\b|ENDSEC\s*\Z)" if may_lack_end else rb"[\r\n]EOF\b", data):
        raise InputError("is not a DXF file, or is cut short; save it again")
    lines, tags = iter(data.removeprefix(codecs.BOM_UTF8).replace(b"\r\r\n", b"\n").splitlines()), []
    while tags[-1:] != [(0, b"EOF")] and (code := next(filter(bytes.strip, lines), None)):
        tags.append(DXFTag(int(code), next(lines, b"").rstrip()))
    odd = [i for i, tag in enumerate(tags) if TYPE_TABLE.get(tag.code) is float and not _NUMBER.fullmatch(tag.value)]
    marks = decimal_marks((tags[i].value.decode("latin-1") for i in odd), ";")
    for i in odd:
        is_number = _NUMBER.fullmatch(number := tags[i].value.replace(b",", b"."))
        if number != tags[i].value and not (is_number and marks == ","):
            raise InputError(f"has commas in numbers, as in {quote(tags[i].value.decode('latin-1'))}; use points")
        tags[i] = DXFTag(tags[i].code, number if is_number else b"nan")
    return [tag for tag in tags if tag != (5, b"0")]  # ezdxf refuses a handle of 0, and makes up a missing one
