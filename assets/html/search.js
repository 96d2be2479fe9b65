// The search box. Pagefind and the index are loaded when a visitor first uses it.
(() => {
  const PAGE_SIZE = 8;
  const { src, parentElement: box } = document.currentScript;
  const [input, status, list, more] = ["input", "[role=status]", "ol", "button"].map((each) => box.querySelector(each));
  let loading;
  /** The results of the query in the box that are not shown yet. Each query has an array of its own. */
  let waiting = [];

  function loadPagefind() {
    loading ??= import(new URL("pagefind/pagefind.js", src).href).then(async (pagefind) => {
      await pagefind.options({ baseUrl: new URL("../..", src).pathname, excerptLength: 20 });
      return pagefind;
    });
    return loading;
  }

  function element(tagName, ...children) {
    const made = document.createElement(tagName);
    made.append(...children);
    return made;
  }

  /** An excerpt is never parsed as HTML: it is editors' text, with marks around the words found. */
  function itemOf({ url, meta, excerpt }) {
    const pieces = excerpt.split(/<\/?mark>/).map((piece) => piece.replaceAll("&lt;", "<").replaceAll("&gt;", ">"));
    const text = pieces.map((piece, position) => (position % 2 === 1 ? element("mark", piece) : piece));
    return element("li", Object.assign(element("a", meta.title || url), { href: url }), element("p", ...text));
  }

  async function nextItems(results) {
    return (await Promise.all(results.splice(0, PAGE_SIZE).map((result) => result.data()))).map(itemOf);
  }

  function show(message, items = [], rest = []) {
    waiting = rest;
    status.textContent = message;
    list.replaceChildren(...items);
    more.hidden = rest.length === 0;
  }

  async function search() {
    const query = input.value;
    if (!query.trim()) return show("");
    const found = await (await loadPagefind()).debouncedSearch(query, {}, 150);
    if (!found) return;
    const results = [...found.results];
    const message = results.length > 0 ? box.dataset.found.replace("{0}", results.length) : box.dataset.none;
    const items = await nextItems(results);
    if (input.value === query) show(message, items, results);
  }

  async function showMore() {
    const results = waiting;
    const items = await nextItems(results);
    if (results !== waiting) return;
    list.append(...items);
    items[0]?.querySelector("a").focus();
    more.hidden = results.length === 0;
  }

  const orFailure = (action) => () => action().catch(() => show(box.dataset.failed));
  const open = (isOpen) => box.classList.toggle("open", isOpen);

  input.addEventListener("input", orFailure(search));
  more.addEventListener("click", orFailure(showMore));
  for (const type of ["focusin", "pointerdown", "input"])
    document.addEventListener(type, ({ target }) => open(box.contains(target)));
  box.addEventListener("keydown", (event) => {
    if (event.key === "Escape") {
      input.focus();
      open(false);
    } else if (event.key === "ArrowDown" || event.key === "ArrowUp") {
      const stops = [input, ...box.querySelectorAll("a, button:not([hidden])")];
      open(true);
      stops[stops.indexOf(event.target) + (event.key === "ArrowDown" ? 1 : -1)]?.focus();
      event.preventDefault();
    }
  });
  // A visitor may have typed before this script arrived.
  open(document.activeElement === input);
  orFailure(search)();
})();
