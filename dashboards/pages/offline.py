"""A page with its plots and all their code in one file."""

from collections.abc import Mapping
from typing import Any

from bokeh.embed import components
from bokeh.resources import Resources
from markupsafe import Markup

from ...explorer.study.study import Study
from .templates import STYLES, render


def whole_page(template: str, study: Study, figures: Mapping[Any, Any], **context: Any) -> bytes:
    """The template gets each figure's HTML in `plots`, under its key in `figures`."""
    script, places = components(list(figures.values())) if figures else ("", [])
    # Bokeh's default bundle would also link to Panel's files on the web.
    library = (Resources(mode="inline").base_dir / "js" / "bokeh.min.js").read_text(encoding="utf-8")
    code = {"styles": Markup(STYLES), "bokeh_library": Markup(library), "bokeh_script": Markup(script)}
    page = render(template, study, plots=dict(zip(figures, map(Markup, places), strict=True)), **code, **context)
    return page.encode()
