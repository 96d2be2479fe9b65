export const STYLE = `
:root {
  color-scheme: light dark;
  --page: #fff; --panel: #f6f7f9; --rule: #dfe3e8; --ink: #1c2330; --faint: #626c7a;
  --accent: #2458d3; --green: #17753a; --red: #c0262d; --amber: #8a5a00;
  --mono: 12.5px/1.6 ui-monospace, "Cascadia Mono", Consolas, Menlo, monospace;
}
@media (prefers-color-scheme: dark) {
  :root {
    --page: #12151b; --panel: #191d25; --rule: #2c333f; --ink: #e3e7ee; --faint: #939dac;
    --accent: #7ea6ff; --green: #5fd38a; --red: #ff8585; --amber: #e9b44c;
  }
}
* { box-sizing: border-box; margin: 0; min-width: 0; }
body {
  display: grid; grid-template: auto minmax(0, 1fr) / 20rem 19rem minmax(0, 1fr); height: 100vh;
  background: var(--page); color: var(--ink); font: 14px/1.4 system-ui, sans-serif;
}
header { grid-column: 1 / -1; display: flex; flex-wrap: wrap; gap: .25rem 1rem; align-items: baseline; padding: .8rem 1rem; }
header, #title { border-bottom: 1px solid var(--rule); }
h1 { font-size: 1.15rem; }
header p, .note, small, .idle .name { color: var(--faint); }
.keys { margin-left: auto; font-size: 12px; }
kbd { margin-left: .2rem; padding: 0 .3rem; border: 1px solid var(--rule); border-radius: 4px; font: inherit; }

#blocks, aside { overflow: auto; border-right: 1px solid var(--rule); }
#blocks { background: var(--panel); }
nav h2, #reads h2 {
  padding: 1rem 1rem .4rem; color: var(--faint); font-size: 11px; letter-spacing: .06em; text-transform: uppercase;
}
button { width: 100%; border: 0; background: none; color: inherit; font: inherit; text-align: left; cursor: pointer; }
button:focus-visible, #text:focus-visible { outline: 1px solid var(--accent); outline-offset: -1px; }
nav button {
  position: relative; display: flex; flex-wrap: wrap; gap: 0 .4rem; align-items: baseline; scroll-margin: 3rem;
  padding: .35rem 1rem .35rem calc(1rem + var(--depth, 0) * .9rem);
}
nav button:hover { background: color-mix(in srgb, var(--ink) 5%, transparent); }
nav button[aria-current] { background: color-mix(in srgb, var(--accent) 13%, transparent); box-shadow: inset 3px 0 var(--accent); }
.name { flex: 1; overflow-wrap: anywhere; }
#blocks .name { font-weight: 550; }
#blocks small { width: 100%; padding-right: 3.5rem; overflow: hidden; text-overflow: ellipsis; white-space: nowrap; }
#blocks button::after {
  content: ""; position: absolute; right: 1rem; bottom: .75rem; width: calc(var(--share) * 3rem); height: 3px;
  border-radius: 2px; background: var(--accent); opacity: .6;
}
.note, small { font-size: 12px; font-variant-numeric: tabular-nums; }
.removed .name { text-decoration: line-through; }
#reads { padding-bottom: 1rem; }
#reads p { padding: .12rem 1rem .12rem 1.7rem; text-indent: -.7rem; font-size: 12px; overflow-wrap: anywhere; }

.pushed, .published, .added, .more { --tone: var(--green); }
.changed { --tone: var(--accent); }
.warning { --tone: var(--amber); }
.removed, .error, .deleted, .less { --tone: var(--red); }
.tag, .added, .deleted, #diagnostics div { background: color-mix(in srgb, var(--tone) 12%, transparent); }
.tag { padding: 0 .45rem; border-radius: 1rem; font-size: 11px; font-weight: 600; white-space: nowrap; }
.tag, .more, .less, #diagnostics b { color: var(--tone); }

main { display: flex; flex-direction: column; }
#diagnostics { flex: none; max-height: 35%; overflow: auto; }
#diagnostics div { padding: .6rem 1rem; border-bottom: 1px solid var(--rule); overflow-wrap: anywhere; }
#diagnostics small { display: block; }
#title { display: flex; gap: .6rem; align-items: baseline; padding: .7rem 1rem; }
#title h2 { font-size: 1rem; overflow-wrap: anywhere; }
#text { flex: 1; overflow: auto; padding-bottom: 2rem; font: var(--mono); tab-size: 2; }
.line { display: flex; padding-right: 1rem; white-space: pre-wrap; overflow-wrap: anywhere; }
.line span { padding-left: var(--indent); text-indent: calc(-1 * var(--indent)); }
.line::before {
  content: attr(data-gutter); flex: 0 0 8ch; padding-right: 1ch; color: var(--tone, var(--faint));
  text-align: right; white-space: pre;
}
mark { border-radius: 2px; background: color-mix(in srgb, var(--tone) 28%, transparent); color: inherit; }
.fold { padding: .15rem 0 .15rem 9ch; background: var(--panel); color: var(--faint); }
.fold:hover { color: var(--accent); }

@media (max-width: 60rem) {
  body { grid-template: auto 35vh minmax(0, 1fr) / 1fr 1fr; }
  main { grid-column: 1 / -1; border-top: 1px solid var(--rule); }
  .keys { display: none; }
}
`;
