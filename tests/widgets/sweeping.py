"""Putting any live figure through its paces."""

import ipywidgets


def settings(widget):
    """The values to try on one control: both ends and the middle, or every choice."""
    if isinstance(widget, ipywidgets.Checkbox):
        return [False, True]
    if isinstance(widget, ipywidgets.Dropdown):
        return list(widget.options)
    places = [widget.min, (widget.min + widget.max) / 2, widget.max]
    if isinstance(widget, ipywidgets.FloatLogSlider):
        return [10**place for place in places]
    return places


def sweep(figure):
    """Move each control as a hand would. Each setting must give a new picture with no fault."""
    start = dict(figure.values)
    assert figure.controls
    for name, widget in figure.controls.items():
        pictures = set()
        tried = settings(widget)
        for value in tried:
            widget.value = value
            where = f"with {name} = {value}"
            assert figure.error is None, f"{where}: {figure.error}"
            assert figure.scene.faults() == [], f"{where}: {figure.scene.faults()}"
            pictures.add(figure.picture.value)
        assert len(pictures) == len(tried), f"moving {name} does not always change the picture"
        figure.set(**start)
