"""Small parts that the views share. Users' text reaches a page only through the templates, or through `text`."""

import html
from collections.abc import Iterable
from typing import Any

import panel as pn

from ...explorer.display.wording import declaration
from ...explorer.study.study import Study
from ..pages.templates import STYLES


def markup(css_class: str, content: str = "", **options: Any) -> pn.pane.HTML:
    options = {"sizing_mode": "stretch_width", "margin": (2, 8)} | options
    return pn.pane.HTML(content, css_classes=[css_class], stylesheets=[STYLES], disable_math=True, **options)


def text(words: str, kind: str = "") -> str:
    """An escaped HTML paragraph with the CSS class `kind`, or nothing if there are no words."""
    return f'<p class="{kind}">{html.escape(words)}</p>' if words else ""


def heading(words: str) -> pn.pane.HTML:
    return markup("heading", f"<h3>{html.escape(words)}</h3>")


def choice_of(
    study: Study, label: str, names: Iterable[str], value: str | None = None, **options: Any
) -> pn.widgets.Select:
    """A drop-down list of inputs or outputs, shown by their titles."""
    titles = {declaration(study, name).title: name for name in names}
    value = value if value in titles.values() else next(iter(titles.values()), None)
    return pn.widgets.Select(label=label, options=titles, value=value, **({"sizing_mode": "stretch_width"} | options))


def bind_both_ways(widget: Any, owner: Any, name: str) -> None:
    widget.param.watch(lambda event: setattr(owner, name, event.new), "value")
    owner.param.watch(lambda event: setattr(widget, "value", event.new), name)
