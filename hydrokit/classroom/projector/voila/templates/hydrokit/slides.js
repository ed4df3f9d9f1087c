// Shows one slide at a time. The address keeps the slide's number, so that a reload keeps the place.
const slideOf = (cell) => Number(cell.querySelector("[class*='celltag_slide-']")?.className.match(/slide-(\d+)/)[1] ?? 0);
const cells = [...document.querySelectorAll("[cell-index]")].map((cell) => [cell, slideOf(cell)]);
const last = Math.max(1, ...cells.map(([, slide]) => slide));
let current = 1;

// An explorer's picture takes whatever height the controls leave, and a slide too large shrinks until it fits.
function fit() {
  for (const explorer of document.querySelectorAll(".hk-shown .hk-explorer")) {
    explorer.style.setProperty("--controls", `${explorer.querySelector(".widget-gridbox")?.offsetHeight ?? 0}px`);
  }
  const shown = [...document.querySelectorAll(".hk-shown")];
  const spills = () =>
    shown.at(-1).getBoundingClientRect().bottom > innerHeight ||
    [...document.querySelectorAll(".hk-shown mjx-math, .hk-shown table")].some(
      (wide) => wide.getBoundingClientRect().right > 0.965 * innerWidth);
  if (!shown.length || document.querySelector(".hk-shown img")) return;
  for (let zoom = 100; zoom >= 55; zoom -= 5) {
    for (const cell of shown.slice(1)) cell.style.zoom = `${zoom}%`;
    if (!spills()) break;
  }
}

function show(wanted) {
  current = Math.min(last, Math.max(1, wanted));
  for (const [cell, slide] of cells) cell.classList.toggle("hk-shown", slide === current);
  document.getElementById("hk-counter").textContent = `${current} / ${last}`;
  history.replaceState(null, "", `#${current}`);
  document.getElementById("rendered_cells").scrollTop = 0;
  fit();
}

// Caught on the way down, so that a slider that was just dragged does not take the keys.
window.addEventListener("keydown", (event) => {
  if (event.ctrlKey || event.metaKey || event.altKey || event.target.isContentEditable) return;
  const step = { ArrowRight: 1, PageDown: 1, ArrowLeft: -1, PageUp: -1, Home: -last, End: last }[event.key];
  if (step) {
    show(current + step);
    event.preventDefault();
    event.stopPropagation();
  } else if (event.key.toLowerCase() === "f") {
    if (document.fullscreenElement) document.exitFullscreen();
    else document.documentElement.requestFullscreen();
  }
}, true);
window.addEventListener("toggle", fit, true);
new ResizeObserver(() => requestAnimationFrame(fit)).observe(document.querySelector("#rendered_cells > div"));
show(Number(location.hash.slice(1)) || 1);
