(async () => {
  let root = "";
  for (const step of location.pathname.split("/").slice(0, -1)) {
    root += step + "/";
    const { ok } = await fetch(location.origin + root + STYLESHEET_PATH, { method: "HEAD" });
    if (!ok) continue;
    const address = location.origin + root + PAGE_PATH;
    if (document.baseURI === address) return;
    const scripts = Array.from(document.querySelectorAll("search script"), (each) => [each, each.src]);
    const base = document.querySelector("base") ?? document.head.appendChild(document.createElement("base"));
    base.href = address;
    for (const each of document.querySelectorAll("link[rel=stylesheet], img")) each.replaceWith(each.cloneNode());
    for (const [each, before] of scripts)
      if (each.src !== before) each.replaceWith(Object.assign(document.createElement("script"), { src: each.src }));
    return;
  }
})();
