// Showing one step of the talk, and moving between steps.

const byId = (id) => document.getElementById(id);
const state = { steps: [], at: 0, showCode: true, isInUse: false };

function draw() {
  const step = state.steps[state.at];
  if (!step) return;
  const blocks = step.blocks.map((block) => ({ ...block, ...sizeOf(block.node) }));
  const { scales, spare } = fit(blocks);
  const shown = new Set(blocks.slice(0, step.shown).map((block) => block.node));
  for (const node of document.querySelectorAll(".block")) {
    node.classList.toggle("shown", shown.has(node));
  }
  // Headings keep their place from slide to slide; anything else sits a little above the middle.
  let top = blocks[0].kind === "heading" && !blocks[0].node.matches("h1") ? 0 : 0.4 * spare;
  blocks.forEach((block, index) => {
    const left = isFigure(block) ? (WIDTH - block.width * scales[index]) / 2 : 0;
    block.node.style.transform = `translate(${left}px, ${top}px) scale(${scales[index]})`;
    top += block.height * scales[index] + GAP;
  });
  const [number, total] = step.counter;
  byId("counter").textContent = `${number} / ${total}`;
  byId("section").textContent = blocks.at(-1).section;
  byId("progress").style.width = `${(100 * number) / total}%`;
  byId("back").disabled = state.at === 0;
  byId("forward").disabled = state.at === state.steps.length - 1;
  byId("code").setAttribute("aria-pressed", state.showCode);
}

/** Lay the slides out afresh, and stay at `place`, or at the first block after it if it has gone. */
function replan(place = currentPlace()) {
  state.steps = planSteps(readBlocks(state.showCode));
  const reaches = ({ blocks, shown }) => {
    const last = blocks[shown - 1].node;
    return last === place || last.compareDocumentPosition(place) & Node.DOCUMENT_POSITION_PRECEDING;
  };
  const at = place ? state.steps.findIndex(reaches) : 0;
  state.at = at < 0 ? state.steps.length - 1 : at;
  draw();
}

const currentPlace = () => state.steps[state.at]?.blocks[state.steps[state.at].first].node;

function go(at) {
  const step = state.steps[Math.max(0, Math.min(at, state.steps.length - 1))];
  if (!step) return;
  document.activeElement.blur();
  state.isInUse = false;
  state.at = state.steps.indexOf(step);
  draw();
  // Reloading, after an edit to the notebook, comes back to the same place.
  history.replaceState(null, "", `#${allBlocks.indexOf(currentPlace())}`);
}

function toggleCode() {
  state.showCode = !state.showCode;
  replan();
}

function toggleFold(summary) {
  summary?.parentElement.classList.toggle("folded");
  if (summary) replan(summary);
}

function toggleFullScreen() {
  if (document.fullscreenElement) document.exitFullscreen();
  else document.documentElement.requestFullscreen();
}

const forward = () => go(state.at + 1);
const back = () => go(state.at - 1);
// A clicker's keys work even when a control has the focus. The others then belong to the control.
const CLICKER_KEYS = {
  PageDown: forward,
  PageUp: back,
  F5: toggleFullScreen,
  Escape: () => document.activeElement.blur(),
};
const MOVING_KEYS = {
  ArrowRight: forward,
  ArrowDown: forward,
  " ": forward,
  ArrowLeft: back,
  ArrowUp: back,
  Home: () => go(0),
  End: () => go(Infinity),
};
const LETTER_KEYS = {
  c: toggleCode,
  f: toggleFullScreen,
  d: () => toggleFold(document.querySelector("summary.shown")),
};

function actionFor({ key, target }) {
  const takesText = target.isContentEditable || target.matches("input:not([type=checkbox]), textarea, select");
  const takesArrows = takesText || target.matches("[role=slider]");
  const isControls = key === " " ? takesText || target.matches("button, input") : takesArrows;
  return CLICKER_KEYS[key] ?? (isControls ? null : MOVING_KEYS[key]) ?? (takesText ? null : LETTER_KEYS[key.toLowerCase()]);
}

function onKey(event) {
  const action = event.ctrlKey || event.metaKey || event.altKey ? null : actionFor(event);
  if (!action) return;
  event.preventDefault();
  event.stopPropagation();
  action();
}

function scaleToWindow() {
  const scale = Math.min(innerWidth / 1280, innerHeight / 720);
  byId("screen").style.transform = `translate(-50%, -50%) scale(${scale})`;
}

// Voilà calls this once it has started. Mathematics, pictures and widgets arrive later still, and
// each arrival lays the slides out again, unless that would snatch a control from under the mouse.
window.voila_finish = () => {
  replan(allBlocks[location.hash.slice(1)]);
  const sizes = new ResizeObserver(() => (state.isInUse ? draw() : replan()));
  allBlocks.forEach((node) => sizes.observe(node));
  byId("waiting").remove();
};
window.cellLoaded = true;

document.querySelectorAll(".prose").forEach(markParagraphs);
document.querySelectorAll(".prose").forEach(glueFormulas);
joinPrintedPieces();
tameLinks();
const allBlocks = [...document.querySelectorAll(".block")];

addEventListener("keydown", onKey, true);
// Each visit has a kernel of its own, which would otherwise run on until Ctrl-C.
const { baseUrl, kernelId } = JSON.parse(byId("jupyter-config-data").textContent);
addEventListener("pagehide", () => {
  const proof = new URLSearchParams({ _xsrf: document.body.dataset.xsrf });
  navigator.sendBeacon(`${baseUrl}voila/api/shutdown/${kernelId}`, proof);
});
addEventListener("resize", scaleToWindow);
scaleToWindow();
for (const type of ["pointerdown", "focusin"]) {
  byId("slide").addEventListener(type, () => (state.isInUse = true), true);
}
byId("slide").addEventListener("click", (event) => {
  const summary = event.target.closest("summary.block");
  if (summary) event.preventDefault();
  toggleFold(summary);
});
const BUTTONS = { back, forward, code: toggleCode, full: toggleFullScreen };
for (const [id, action] of Object.entries(BUTTONS)) {
  byId(id).onmousedown = (event) => event.preventDefault(); // so that Space does not press it again
  byId(id).onclick = action;
}
