// The lesson as a list of blocks: paragraphs, pieces of code and outputs. A block is never split.

const HEADING = "h1, h2, h3, h4, h5, h6";
const INLINE = "a, b, br, code, em, i, img, span, strong, sub, sup";

/** Make a block of each paragraph, wrapping whatever Markdown left bare, such as an equation. */
function markParagraphs(parent) {
  let wrapper = null;
  for (const node of [...parent.childNodes]) {
    if (node.nodeType === Node.COMMENT_NODE) continue;
    if (node.nodeType === Node.TEXT_NODE || node.matches(INLINE)) {
      if (!wrapper && node.nodeType === Node.TEXT_NODE && !node.data.trim()) continue;
      wrapper ??= parent.insertBefore(document.createElement("p"), node);
      wrapper.className = "block";
      wrapper.append(node);
      continue;
    }
    wrapper = null;
    if (node.matches("details:has(> summary)")) {
      // Folded by a class, since what a closed <details> holds cannot be measured or typeset.
      node.classList.toggle("folded", !node.open);
      node.open = true;
      markParagraphs(node);
    } else if (node.matches("table")) {
      const frame = parent.insertBefore(document.createElement("div"), node);
      frame.className = "block";
      frame.append(node);
    } else {
      node.classList.add("block");
    }
  }
}

/** Keep each formula on the same line as the punctuation after it. */
function glueFormulas(cell) {
  const walker = document.createTreeWalker(cell, NodeFilter.SHOW_TEXT);
  while (walker.nextNode()) {
    const text = walker.currentNode;
    const formulas = [...text.data.matchAll(/(\$\$?)[^$]+\1([.,;:?!)]*)/g)];
    const found = formulas.find((formula) => formula[2]);
    if (!found || text.parentElement.closest("code, pre, .glued")) continue;
    const formula = text.splitText(found.index);
    formula.splitText(found[0].length);
    const span = Object.assign(document.createElement("span"), { className: "glued" });
    formula.replaceWith(span);
    span.append(formula);
  }
}

/** What a cell prints can arrive in several pieces, cut anywhere. */
function joinPrintedPieces() {
  for (const piece of document.querySelectorAll(".stdout + .stdout")) {
    piece.previousElementSibling.append(piece.textContent);
    piece.remove();
  }
}

/** Following a link would leave the page, and so end its kernel. */
function tameLinks() {
  for (const link of document.querySelectorAll(".prose a[href]")) {
    if (/^https?:/.test(link.getAttribute("href"))) link.target = "_blank";
    else link.removeAttribute("href");
  }
}

function kindOf(node) {
  if (node.matches(HEADING)) return "heading";
  if (node.matches(".code")) return "code";
  if (!node.matches(".output, .error")) return "text";
  return node.matches(".figure") ? "figure" : "output";
}

function isHidden(node, showCode) {
  const folded = (node.matches("summary") ? node.parentElement : node).parentElement;
  return (node.matches(".code") && !showCode) || folded.closest(".folded") || !node.offsetHeight;
}

/** The blocks there are to show, each with its size and with what it `starts`, if anything. */
function readBlocks(showCode) {
  for (const node of document.querySelectorAll(".output")) {
    node.classList.toggle("figure", node.querySelector("img, .jupyter-widgets") !== null);
    // A printed table shrinks to keep its columns. A printed paragraph wraps, and stays readable.
    node.classList.toggle("wrapped", node.matches("pre") && /.{121}/.test(node.textContent));
  }
  const strength = ["-", "fragment", "subslide", "slide"];
  const blocks = [];
  let starts = "slide";
  let section = "";
  for (const cell of document.querySelectorAll("#slide > .cell")) {
    // A cell with nothing to show hands its role on to the next.
    if (strength.indexOf(cell.dataset.role) > strength.indexOf(starts)) starts = cell.dataset.role;
    for (const node of cell.querySelectorAll(".block")) {
      if (isHidden(node, showCode)) continue;
      const cue = node.matches("p") ? /^(Predict|Move|Explain)\b/.exec(node.textContent)?.[1] : "";
      if (node.matches("h1, h2")) section = node.textContent.replace("¶", "");
      if (cue === "Explain" && starts === "-") starts = "fragment";
      blocks.push({ node, cell, cue, starts, section, kind: kindOf(node), ...sizeOf(node) });
      starts = "-";
    }
  }
  return blocks;
}

function sizeOf(node) {
  return {
    width: Math.max(node.offsetWidth, node.scrollWidth),
    height: Math.max(node.offsetHeight, node.scrollHeight),
  };
}
