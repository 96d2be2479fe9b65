// Draws the inspection that cli/inspect/html.ts embeds in the page. Content only ever becomes text nodes.
const CONTEXT = 3;
const byId = (id) => document.getElementById(id);
const { blocks, texts } = JSON.parse(byId("data").textContent);
const slowest = Math.max(...blocks.map((block) => block.milliseconds));
let at = { block: 0, item: 0 };
let chosenName;

function make(name, className, ...children) {
  const element = Object.assign(document.createElement(name), { className });
  element.append(...children.filter(Boolean));
  return element;
}

function button(className, isCurrent, onclick, ...children) {
  const element = Object.assign(make("button", className, ...children), { onclick });
  if (isCurrent) element.setAttribute("aria-current", "true");
  return element;
}

const tag = (kind, text = kind) => make("span", `tag ${kind}`, text);

function fill(id, children) {
  const fragment = document.createDocumentFragment();
  for (const child of children) if (child) fragment.append(child);
  const hadFocus = byId(id).contains(document.activeElement);
  byId(id).replaceChildren(fragment);
  const current = byId(id).querySelector("[aria-current]");
  current?.scrollIntoView({ block: "nearest" });
  if (hadFocus) current?.focus();
}

function blockButton(block, position) {
  const touched = block.items.filter((item) => item.change).map((item) => item.name);
  const warnings = block.diagnostics.filter(({ severity }) => severity === "warning").length;
  const element = button(
    touched.length ? "" : "idle",
    position === at.block,
    () => showBlock(position),
    make("span", "name", block.name),
    block.failed && tag("error", "failed"),
    warnings && tag("warning", `⚠ ${warnings}`),
    make("span", "note", `${block.milliseconds.toFixed(1)} ms`),
    make("small", "", touched.join(", ") || "no change"),
  );
  element.style.setProperty("--depth", block.depth);
  element.style.setProperty("--share", block.milliseconds / slowest);
  return element;
}

function diagnosticBox({ severity, code, message, file, line, excerpt }) {
  return make(
    "div",
    severity,
    make("b", "", code),
    ` ${message}`,
    file && make("small", "", line ? `${file}:${line}` : file),
    excerpt && make("pre", "", excerpt),
  );
}

/** Stays on the item that was last chosen if this block touched it or nothing else; otherwise goes to what it did. */
function likeliestItem(items) {
  const tests = [
    (item) => item.change && item.name === chosenName,
    (item) => item.diff,
    (item) => item.change,
    (item) => item.name === chosenName,
    (item) => item.type === "model",
  ];
  return tests.map((test) => items.findLastIndex(test)).find((position) => position >= 0) ?? 0;
}

function showBlock(position) {
  const block = blocks[position];
  if (!block) return;
  at = { block: position, item: likeliestItem(block.items) };
  history.replaceState(null, "", `#${position}`);
  fill("blocks", [make("h2", "", "Blocks"), ...blocks.map(blockButton)]);
  fill("diagnostics", block.diagnostics.map(diagnosticBox));
  fill("reads", [
    make("h2", "", block.reads.length ? `Read (${block.reads.length})` : "Read no content"),
    ...block.reads.map((read) => make("p", "", read)),
  ]);
  showItem();
}

function chooseItem(position) {
  const item = blocks[at.block].items[position];
  if (!item) return;
  [at.item, chosenName] = [position, item.name];
  showItem();
}

function showItem() {
  const { items } = blocks[at.block];
  const firstFile = items.findIndex(({ type }) => type === "file");
  fill("items", [
    make("h2", "", "Package"),
    ...items.flatMap(({ name, type, change }, position) => [
      position === firstFile && make("h2", "", "Files"),
      button(
        change ?? "idle",
        position === at.item,
        () => chooseItem(position),
        make("span", "name", name),
        change ? tag(change) : make("span", "note", type),
      ),
    ]),
  ]);
  const item = items[at.item];
  if (!item) {
    fill("title", []);
    fill("text", []);
    return;
  }
  const lines =
    item.diff ??
    texts[item.text]
      .slice(0, -1)
      .split("\n")
      .map((line) => ({ sign: " ", pieces: [line] }));
  const count = (sign) => lines.filter((line) => line.sign === sign).length;
  fill("title", [
    make("h2", "", item.name),
    make("span", "note", item.type),
    item.change ? tag(item.change) : make("span", "note", "· unchanged"),
    count("+") && make("span", "more", `+${count("+")}`),
    count("-") && make("span", "less", `−${count("-")}`),
  ]);
  fill("text", rowsOf(lines, count(" ") < lines.length));
  byId("text").scrollTop = 0;
}

/** In a diff, the lines far from any change fold away until they are clicked. */
function rowsOf(lines, folds) {
  const rows = [];
  let number = 0;
  let hidden;
  lines.forEach(({ sign, pieces }, position) => {
    const row = make(
      "div",
      { "+": "line added", "-": "line deleted", " ": "line" }[sign],
      make("span", "", ...pieces.map((piece, each) => (each % 2 ? make("mark", "", piece) : piece))),
    );
    row.style.setProperty("--indent", `${Math.min(30, pieces[0].search(/[^ ]|$/)) + 2}ch`);
    row.dataset.gutter = sign === "-" ? "−" : sign === "+" ? `${++number} +` : `${++number}  `;
    const near = lines.slice(Math.max(0, position - CONTEXT), position + CONTEXT + 1);
    if (!folds || near.some((line) => line.sign !== " ")) hidden = undefined;
    else if (!hidden) {
      hidden = [];
      rows.push(hidden);
    }
    (hidden ?? rows).push(row);
  });
  return rows.flatMap((each) => {
    if (!Array.isArray(each) || each.length <= CONTEXT) return each;
    return button("fold", false, (event) => event.target.replaceWith(...each), `⋯ ${each.length} unchanged lines`);
  });
}

addEventListener("keydown", (event) => {
  const move = {
    ArrowUp: () => showBlock(at.block - 1),
    ArrowDown: () => showBlock(at.block + 1),
    ArrowLeft: () => chooseItem(at.item - 1),
    ArrowRight: () => chooseItem(at.item + 1),
  }[event.key];
  if (!move || event.altKey || event.ctrlKey || event.metaKey || event.shiftKey) return;
  event.preventDefault();
  move();
});

const linked = Number.parseInt(location.hash.slice(1), 10);
showBlock(
  blocks[linked]
    ? linked
    : Math.max(
        0,
        blocks.findLastIndex((block) => block.failed),
      ),
);
