import pytest
from matplotlib.backends.backend_agg import FigureCanvasAgg
from matplotlib.text import Text
from support import BANK, DOUBLE, GATE, PILE, WALL, WAVES

from floodrel.engine.reporting.drawing import new_figure
from floodrel.engine.reporting.live_sketch import sketch_of
from floodrel.engine.reporting.sketch import sketch
from floodrel.engine.text import display


def live(row):
    values = {name: value for name, value in row.items() if isinstance(value, float)}
    sketch_of(figure := new_figure(4.5, 1.6), row["type"], values, 5.25)
    return figure


def labels(figure):
    return [text.get_text() for text in figure.axes[0].texts]


@pytest.mark.parametrize("unit", ["m", "ft"])
@pytest.mark.parametrize("row", [BANK | DOUBLE | WAVES | {"z_land": 1.5}, WALL | {"cut_lnd": 1.0}, PILE, GATE])
def test_labels_neither_overlap_nor_leave_the_editor_s_sketch(row, unit):
    with display.showing(display.Display(display_unit=unit)):
        canvas = FigureCanvasAgg(figure := live(row))
        canvas.draw()
    boxes = [Text.get_window_extent(text, canvas.get_renderer()) for text in figure.axes[0].texts]
    assert all(figure.bbox.contains(*corner) for box in boxes for corner in box.corners())
    assert not any(box.padded(-1).overlaps(other) for at, box in enumerate(boxes) for other in boxes[:at])


def test_a_result_s_sketch_has_words_and_the_shown_unit(mixed):
    with display.showing(display.Display(display_unit="ft")):
        sketch(figure := new_figure(), mixed["pile"], mixed["pile"].rows("annual")[0]["year"])
    assert {"Crest level: 21.33 ft", "Surcharge: 20 kN/m²"} <= set(labels(figure))


@pytest.mark.parametrize("row", [BANK | {"z_land": 1.5, "z_river": 2.0}, WALL, PILE, GATE])
def test_only_ground_that_was_not_entered_is_marked(row):
    without = {name: value for name, value in row.items() if name not in ("z_land", "sill")}
    assert [labels(live(given)).count("Dashed ground: assumed") for given in (row, without)] == [0, 1]
