"""From a slider's step to the painted picture in Chromium, beside `interact` with pyplot.

`python -m benchmarks.explorers 03 04` measures only those lessons.
"""

import statistics
import sys

from hydrokit.explorers.engine import EXPLORERS
from tests import browser

# The same figure at the same size, built afresh at every move
INTERACT = """
import ipywidgets
import matplotlib.pyplot as plt
from hydrokit.explorers.engine import EXPLORERS
from hydrokit.plots.style import styled

@ipywidgets.interact(velocity=(0.2, 3.0, 0.1))
def draw(velocity=1.2):
    with styled():
        figure = plt.figure(figsize=EXPLORERS["03-moody"].size, dpi=110, layout="constrained")
        EXPLORERS["03-moody"].set_up(figure)(velocity, 0.2, 1e-4, 20)
        plt.show()
"""
STEPS = """async box => {
    const handle = box.querySelector('.noUi-handle'), times = []
    const atEnd = +handle.getAttribute('aria-valuenow') >= +handle.getAttribute('aria-valuemax')
    for (let step = 0; step < 22; step++) {
        const painted = new Promise(done => box.addEventListener('load', () => requestAnimationFrame(done),
                                                                 {capture: true, once: true}))
        const start = performance.now()
        handle.dispatchEvent(new KeyboardEvent('keydown', {key: (step % 2 == 0) != atEnd ? 'ArrowRight' : 'ArrowLeft'}))
        await Promise.race([painted, new Promise(done => setTimeout(done, 5000))])
        times.push(performance.now() - start)
        await new Promise(done => setTimeout(done, 150))
    }
    return times.slice(2)
}"""


def latency(page, box):
    box.scroll_into_view_if_needed()
    page.wait_for_timeout(300)
    return statistics.median(box.evaluate(STEPS))


def main(lessons):
    ids = [id for id in EXPLORERS.load() if not lessons or id[:2] in lessons or id == "03-moody"]
    sources = ["import hydrokit as hk", INTERACT, *(f'hk.explore("{id}")' for id in ids)]
    with browser.running(sources) as page:
        peer = latency(page, page.locator(".widget-interact"))
        print(f"{peer:5.0f} ms  interact with pyplot, drawing 03-moody")
        for index, id in enumerate(ids):
            ours = latency(page, page.locator(".hk-explorer").nth(index))
            ratio = f": {peer / ours:.1f} times as fast" if id == "03-moody" else ""
            print(f"{ours:5.0f} ms  {id}{ratio}", flush=True)


if __name__ == "__main__":
    main(sys.argv[1:])
