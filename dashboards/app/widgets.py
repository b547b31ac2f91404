"""Small parts that the views share. Users' text reaches a page only through the templates, or through `text`."""

import html
from typing import Any

import panel as pn

from ..pages.templates import STYLES


def markup(css_class: str, content: str = "", **options: Any) -> pn.pane.HTML:
    options.setdefault("margin", (2, 8))
    return pn.pane.HTML(content, css_classes=[css_class], stylesheets=[STYLES], disable_math=True, **options)


def text(words: str, kind: str = "") -> str:
    """An escaped HTML paragraph with the CSS class `kind`, or nothing if there are no words."""
    return f'<p class="{kind}">{html.escape(words)}</p>' if words else ""


def heading(words: str) -> pn.pane.HTML:
    return markup("heading", f"<h3>{html.escape(words)}</h3>")
