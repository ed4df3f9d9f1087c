"""Frames a second that a playing explorer paints in Chromium, and how soon it obeys its pause button."""

from hydrokit.explorers.engine import EXPLORERS
from tests import browser

SECONDS = 5
PLAY = """async ([box, seconds]) => {
    const button = box.querySelector('.widget-play button'), handle = box.querySelector('.noUi-handle')
    const wait = ms => new Promise(done => setTimeout(done, ms)), painted = []
    const place = () => +handle.getAttribute('aria-valuenow'), places = []
    // Pictures that arrive within one screen refresh count once.
    box.addEventListener('load', () => requestAnimationFrame(now => {
        if (now != painted.at(-1)) { painted.push(now); places.push(place()) }
    }), {capture: true})
    button.click()
    await wait(1000 * seconds)
    const paused = performance.now(), frames = painted.length
    button.click()
    await wait(2000)
    return {frames, lag: Math.max(0, painted.at(-1) - paused), from: places[0], to: place(),
            backwards: places.filter((now, i) => now < places[i - 1]).length}
}"""


def main():
    declared = {id: EXPLORERS[id].controls.values() for id in EXPLORERS.load()}
    ids = [id for id, controls in declared.items() if any(getattr(each, "play", False) for each in controls)]
    with browser.running(f'import hydrokit as hk\nhk.explore("{id}")' for id in ids) as page:
        for index, id in enumerate(ids):
            box = page.locator(".hk-explorer").nth(index)
            box.scroll_into_view_if_needed()
            page.wait_for_timeout(1000)
            seen = page.evaluate(PLAY, [box.element_handle(), SECONDS])
            print(
                f"{id}: {seen['frames'] / SECONDS:.1f} frames a second, from {seen['from']:g} to {seen['to']:g}; "
                f"{seen['backwards']} steps backwards; still {seen['lag']:.0f} ms after pause"
            )


if __name__ == "__main__":
    main()
