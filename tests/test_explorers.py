"""Every explorer, driven to its limits. ipywidgets hides errors, so the drawing is called directly."""

import itertools
import random
import re

import pytest
from matplotlib.text import Text

import hydrokit as hk
from hydrokit.errors import HydrokitError, NoSolutionError
from hydrokit.explorers.controls import Slider
from hydrokit.explorers.engine import EXPLORERS, Declaration, Explorer
from hydrokit.explorers.scene import Scene
from hydrokit.plots.sketches import SKETCHES


def corners(controls, most=16):
    every = list(itertools.product(*(control.limits for control in controls.values())))
    for corner in random.Random(0).sample(every, min(most, len(every))):
        yield dict(zip(controls, corner, strict=True))


@pytest.mark.parametrize("id", EXPLORERS.load())
def test_every_control_moves_the_picture_and_no_limit_breaks_it(id):
    controls = EXPLORERS[id].controls
    scene = Scene(EXPLORERS[id].set_up, EXPLORERS[id].size)
    move, start = scene.move, {name: control.start for name, control in controls.items()}
    limits = [ax.axis() for ax in scene.figure.axes]

    def no_bad_input(**values):
        try:
            return move(**values)
        except HydrokitError as refusal:
            assert isinstance(refusal, NoSolutionError), f"{values}: a slider reached bad input: {refusal}"
            raise

    def picture(**changed):
        readings = scene.draw(
            {name: controls[name].convert(value) for name, value in (start | changed).items()}
        )
        assert readings and not re.search(r"\b(nan|inf)\b", " ".join(readings.values())), changed
        assert [ax.axis() for ax in scene.figure.axes] == limits
        return hash(bytes(scene.figure.agg.buffer_rgba())), tuple(readings.items())

    scene.move = no_bad_input
    first = picture()
    assert "No result" not in dict(first[1])
    for corner in corners(controls):
        picture(**corner)
    for name, control in controls.items():
        # A control may matter only with another one moved, as a vessel's size does once it is fitted.
        settings = itertools.chain([{}], corners(controls))
        assert any(
            len({picture(**other | {name: end}) for end in control.limits}) > 1 for other in settings
        ), name
    assert picture() == first, "something was left behind in the picture"
    assert len(scene.figure.alt) > 40


@pytest.mark.parametrize("id", EXPLORERS.load())
def test_a_slider_starts_on_one_of_its_steps(id):
    for control in EXPLORERS[id].controls.values():
        if isinstance(control, Slider):
            assert control.low <= control.start <= control.high
            steps = (control.start - control.low) / control.step
            assert control.log or steps == pytest.approx(round(steps))


@pytest.mark.parametrize("id", SKETCHES.load())
def test_a_sketch_has_alt_text_and_no_label_off_the_sheet(id):
    figure = hk.plots.sketch(id)
    figure.agg.draw()
    assert len(figure.alt) > 40
    for text in figure.axes[0].texts:
        if text.get_text():
            assert all(
                figure.bbox.padded(1).contains(*corner) for corner in text.get_window_extent().corners()
            ), text


def tank(figure):
    """A test picture."""
    ax = figure.subplots()

    def move(level):
        if level > 0.8:
            raise NoSolutionError("It overflows.")
        ax.axhline(level + 0 / level)
        return {"Level": f"<{level}>"}

    return move


@pytest.fixture
def live():
    return Explorer(Declaration(tank, (3, 2), {"level": Slider("Level", "h", 0, 100, 50, unit="cm")}))


def test_moving_and_resetting_the_widget(live):
    first = live._image.value
    live._inputs["level"].value = 70
    assert live._image.value != first and "&lt;0.7&gt;" in live._results.value
    live._reset.click()
    assert live._image.value == first and live._inputs["level"].value == 50


def test_a_state_without_an_answer_is_explained_in_the_picture(live):
    live._inputs["level"].value = 90
    assert [artist.get_text() for artist in live._scene.moving() if isinstance(artist, Text)] == [
        "It overflows."
    ]


def test_a_bug_in_a_drawing_is_not_passed_off_as_the_answer(live):
    with pytest.raises(ZeroDivisionError):
        live._inputs["level"].value = 0
    assert "out of date" in live._results.value


def test_a_misspelt_id_gets_a_suggestion():
    with pytest.raises(ValueError, match='Did you mean "03-moody"'):
        hk.explore("03-mody")
