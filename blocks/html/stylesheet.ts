/** For the generic views and those of the Core module. It is a module so that the compiler alone makes the package. */
export const STYLESHEET = `:root {
  --accent: #0f5c8c; --ink: #1b2733; --muted: #566472; --line: #dde3e9; --paper: #fff; --tint: #f5f5f5;
  --dark: #14222f; --radius: .6rem; --width: 72rem; --gap: 1.5rem;
  --font: system-ui, "Segoe UI", Roboto, "Helvetica Neue", Arial, sans-serif; --heading-font: var(--font);
  --edge: max(1.25rem, (100% - var(--width)) / 2);
}
*, ::before, ::after { box-sizing: border-box }
body { display: flex; flex-direction: column; min-height: 100vh; margin: 0; background: var(--paper); color: var(--ink); font: 1rem/1.65 var(--font); overflow-wrap: break-word }
main { flex: 1 }
h1, h2, h3, h4 { margin: 0 0 .5em; font-family: var(--heading-font); line-height: 1.2 }
h1 { font-size: clamp(1.8rem, 4vw, 2.5rem); letter-spacing: -.02em }
h2 { font-size: 1.4rem }
h3 { font-size: 1.1rem }
p, ul, ol, dl, figure, table { margin: 0 0 1rem }
a { color: var(--accent); text-underline-offset: .15em }
:focus-visible { outline: 3px solid #e8a200; outline-offset: 2px }
img, video, iframe { max-width: 100% }
img { height: auto; vertical-align: middle }
time, small, figcaption, dt { color: var(--muted); font-size: .875rem }
nav ul, nav ol, .links { margin: 0; padding: 0; list-style: none }
summary { cursor: pointer }
.skip:not(:focus) { position: absolute; clip-path: inset(50%) }
.button { display: inline-block; padding: .55rem 1.2rem; border-radius: var(--radius); background: var(--accent); color: #fff; font-weight: 600; text-decoration: none }
.button:hover { filter: brightness(1.15) }
.notice { margin: 0; padding: .45rem var(--edge); background: #e6edf3; color: #3d4b59; font-size: .78rem; line-height: 1.45 }
@supports (display: grid) { .for-old-browsers { display: none } }

.site-header { border-bottom: 1px solid var(--line); background: var(--tint) }
.bar { display: flex; flex-wrap: wrap; align-items: center; justify-content: space-between; gap: .25rem 2rem; padding: .75rem var(--edge) }
.bar ul { display: flex; flex-wrap: wrap; gap: 0 1.5rem }
.bar a { text-decoration: none }
.brand { margin-inline-end: auto; color: var(--ink); font: 700 1.3rem var(--heading-font) }
.brand img { width: auto; height: 4rem }
.header-nav { display: flex; flex-wrap: wrap; align-items: center; gap: 0 2rem }
.header-nav .menu { order: -1 }
.menu li > * { display: block; padding: .5rem 0; border-bottom: 2px solid transparent; color: var(--ink); font-weight: 600 }
.menu a:hover, .menu [aria-current] { border-color: var(--accent); color: var(--accent) }
.languages a, .bar .links a { display: block; padding: .4rem 0; color: var(--muted); font-size: .875rem }
.languages [aria-current] { color: var(--ink); font-weight: 700 }

@media (max-width: 40rem) { .bar > .menu { order: 1; width: 100% } }

.page { display: grid; grid-template-columns: minmax(0, 1fr); align-content: start; gap: var(--gap) 3rem; padding: 2rem var(--edge) 4rem }
.tools, .tools .region { display: flex; flex: 1; flex-wrap: wrap; justify-content: space-between; gap: .25rem 2rem; font-size: .875rem }
.breadcrumb li { display: inline }
.breadcrumb li + li::before { content: "/"; margin: 0 .6em; color: var(--muted) }
.breadcrumb [aria-current] { color: var(--muted); text-decoration: none }
.share, .share .links { display: flex; flex-wrap: wrap; gap: 0 1rem }
.section-menu li > * { display: block; padding: .5rem 1rem; border-inline-start: 3px solid var(--line); color: var(--ink); text-decoration: none }
.section-menu a:hover, .section-menu [aria-current] { border-color: var(--accent); background: var(--tint); color: var(--accent) }
.content > * + *, .content .region > * + * { margin-top: 2.25rem }
.content > h1 + * { margin-top: 1rem }
@media (min-width: 52rem) {
  .page:has(> .aside) { grid-template-columns: 14rem minmax(0, 1fr) }
  .header-nav { gap: 0 2.5rem }
  .tools { grid-area: 1 / 1 / auto / -1 }
  .aside { order: 1 }
  .content { order: 2 }
}

.rich, .text { max-width: 50rem }
.rich { margin-bottom: 1rem; overflow-x: auto }
.rich :is(td, th) { padding: .4rem .75rem; border: 1px solid var(--line) }
.rich table { border-collapse: collapse }
.text { white-space: pre-line }
.entity img, .article img { border-radius: var(--radius) }
.entity > section > img, .entity > img { max-height: 22rem; margin-bottom: 1rem; object-fit: cover }
.entity > section + section { margin-top: 1.5rem }
.facts { display: grid; grid-template-columns: fit-content(40%) minmax(0, 1fr); align-items: baseline; gap: .25rem 1.25rem }
.facts dt { grid-column: 1 }
.facts dd { grid-column: 2; margin: 0 }
.address p { margin: 0 }
.links li { padding: .15rem 0 }
.tiles, .columns { display: grid; grid-template-columns: repeat(auto-fill, minmax(min(14rem, 100%), 1fr)); gap: var(--gap) }
.tiles img { width: 100%; aspect-ratio: 3 / 2; border-radius: var(--radius); object-fit: cover }
.entity > .tiles { grid-template-columns: repeat(auto-fit, minmax(min(14rem, 100%), 1fr)); margin-bottom: 1rem }
.entity > .tiles section { display: flex; flex-direction: column; max-width: 28rem }
.entity > .tiles img { order: -1; margin-bottom: 1rem }
.tiles figure { margin: 0 }
.site-tree > ul { columns: 15rem; padding: 0; list-style: none }
.site-tree > ul > li { margin-bottom: 1rem; font-weight: 600; break-inside: avoid }
.site-tree ul ul { margin: 0; padding-inline-start: 1.25rem; font-weight: 400 }
.pager { display: flex; flex-wrap: wrap; align-items: center; gap: .75rem; margin-top: 1rem; color: var(--muted) }
.pager span { margin-inline-end: auto }

.columns { grid-template-columns: repeat(auto-fit, minmax(min(10rem, 100%), 1fr)) }
.content .columns { grid-template-columns: minmax(0, 1fr) }
@media (min-width: 52rem) { .columns, .content .columns { grid-template-columns: repeat(var(--columns), minmax(0, 1fr)) } }
.banner img { width: 100%; aspect-ratio: 3; margin: .5rem 0 1.5rem; object-fit: cover }
.article section { display: flow-root; margin-top: 1rem }
.article figure { margin: 0 0 1rem }
.article figure img { width: 100%; max-height: 24rem; object-fit: cover }
@media (min-width: 40rem) { .article section > figure { float: inline-end; width: 40%; margin-inline-start: 2rem } }
.card { position: relative; overflow: hidden; border: 1px solid var(--line); border-radius: var(--radius); background: var(--paper) }
.card img { width: 100%; aspect-ratio: 3 / 2; border-radius: 0; object-fit: cover }
.card-body { padding: 1.1rem 1.25rem }
.card-body > :last-child { margin-bottom: 0 }
.card :is(h2, h3) { font-size: 1.15rem }
.card :is(h2, h3) a, .results :is(h2, h3, h4) a { color: inherit; text-decoration: none }
.card :is(h2, h3) a:hover, .results a:hover { color: var(--accent); text-decoration: underline }
.video { position: relative; display: block }
.video::after { content: ""; position: absolute; inset: calc(50% - 1.75rem) calc(50% - 1.75rem); border-radius: 50%; background: #000b url("data:image/svg+xml,%3Csvg xmlns='http://www.w3.org/2000/svg' viewBox='0 0 24 24'%3E%3Cpath d='M9.5 7.5v9l7.5-4.5z' fill='white'/%3E%3C/svg%3E") }
.results { margin: 0 0 1rem; padding: 0; list-style: none }
.results > li { padding: 1rem 0; border-top: 1px solid var(--line) }
.results :is(h2, h3, h4) { margin: 0 0 .25rem; font-size: 1.15rem }
.results .rich { margin: .25rem 0 0 }
.card .results > li { padding: .55rem 0; line-height: 1.35 }
.card .results > li:last-child { padding-bottom: 0 }
.card .results a { display: block; text-decoration: none }
.download { padding: 1rem 1.25rem; border: 1px solid var(--line); border-inline-start: 4px solid var(--accent); border-radius: var(--radius) }
.content .region > .download + .download { margin-top: 1rem }
.download a { font-weight: 600 }
.download p { margin: .25rem 0 0 }
.panels details { border-bottom: 1px solid var(--line) }
.panels summary { padding: .85rem 0; font-weight: 600 }
.panels img { max-height: 16rem; margin-bottom: 1rem }

.slides { display: flex; overflow-x: auto; scroll-snap-type: x mandatory; scrollbar-width: none }
.slide { position: relative; isolation: isolate; display: grid; flex: 0 0 100%; align-content: center; justify-items: start; min-height: min(28rem, 65vh); padding: 3rem var(--edge) 4rem; background: var(--dark); color: #fff; font-size: 1.2rem; scroll-snap-align: start; scroll-margin-top: 100vh }
.slide img, .slide::after { position: absolute; inset: 0; z-index: -1; width: 100%; height: 100%; object-fit: cover }
.slide::after { content: ""; background: linear-gradient(90deg, #0c1822e6, #0c182280 55%, #0c182226) }
.slide :is(h1, h2, h3) { margin-bottom: .3em; font-size: clamp(2rem, 5vw, 3.4rem); letter-spacing: -.02em }
.slide .rich { max-width: 32rem; margin-bottom: 1.5rem }
.slide .button { background: #fff; color: var(--ink); font-size: 1rem }
.dots { position: absolute; bottom: 1rem; display: flex; inset-inline-start: var(--edge) }
.dots a { width: 2.25rem; height: 1.5rem; padding: .6rem .25rem; background: #fff7 content-box }
.dots [aria-current] { background-color: #fff }

.site-footer { background: var(--dark); color: #c3ced8; font-size: .9rem }
.site-footer :is(a, h2, h3, dt, small) { color: #fff }
.site-footer :is(h2, h3) { font-size: 1rem }
.site-footer .links a { color: inherit; text-decoration: none }
.site-footer .links a:hover { color: #fff; text-decoration: underline }
.footer-body, .includes { display: grid; gap: 1rem; padding: 2.5rem var(--edge) }
.includes .region:has(> .entity), .includes .region .region { display: flex; flex-wrap: wrap; gap: 1rem 4rem; margin-top: 1rem }
.includes .entity { max-width: 28rem }
.includes img { max-height: 4rem }
.includes nav li > * { color: #fff }
.legal { display: flex; flex-wrap: wrap; justify-content: space-between; gap: .25rem 2rem; margin-top: 1rem; padding-top: 1.25rem; border-top: 1px solid #ffffff26 }
.legal .links { display: flex; flex-wrap: wrap; gap: 0 1.5rem }

@media print { .site-header, .site-footer, .aside, .tools { display: none } }
`;

/** Only on staging, so that a live site has no trace of Experience Manager. */
export const STAGING_STYLES = `.xpm-include { position: relative; flex: 1 }
.xpm-button a { position: absolute; top: 0; inset-inline-end: 0; z-index: 1; padding: 0 .5rem; background: #e8a200; color: #000; font-size: .75rem }
`;
