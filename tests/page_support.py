"""Ways to work the dashboard as a person would."""

MARKUP = "<img src=x onerror=\"throw 'ran'\"></script>"

_FIGURE = "Bokeh.documents[0].get_model_by_name(name)"


def open_tab(page, name):
    page.locator(".bk-tab").get_by_text(name, exact=True).click()


def type_into(page, selector, value):
    field = page.locator(f"{selector} input").first
    field.fill(str(value))
    field.press("Enter")


def wait_for_plot(page, name):
    """Until some layer of it has data."""
    has_data = f"{_FIGURE}?.renderers.some(renderer => renderer.data_source.get_length() > 0)"
    page.wait_for_function(
        f"name => {has_data} && Bokeh.index.find_one({_FIGURE})?.has_finished()", arg=name, timeout=90_000
    )


def layer(page, name, number, column):
    return page.evaluate(
        f"([name, n, column]) => Array.from({_FIGURE}.renderers[n].data_source.data[column])", [name, number, column]
    )


def click_on(page, name, x, y):
    pixel = page.evaluate(
        f"""([name, x, y]) => {{
            const view = Bokeh.index.find_one({_FIGURE}), box = view.canvas_view.el.getBoundingClientRect();
            return [box.left + view.frame.x_scale.compute(x), box.top + view.frame.y_scale.compute(y)];
        }}""",
        [name, x, y],
    )
    page.mouse.click(*pixel, delay=50)


def download(page, label):
    with page.expect_download() as started:
        page.get_by_role("button", name=label).click()
    return started.value.path()


def fits_across(page):
    return page.evaluate("document.documentElement.scrollWidth <= innerWidth")
