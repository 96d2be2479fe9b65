import type { EntityHelpers, ModelOf, PageHelpers, RegionHelpers } from "blockpress";
import type { Story, Tea } from "./models.ts";

export function page(_model: unknown, html: PageHelpers) {
  const { context } = html;
  return (
    <html lang={context.locale}>
      <head>
        {html.stylesheet()}
        <style>{context.readFile(new URL("shop.css", import.meta.url))}</style>
      </head>
      <body>
        <header class="bar">
          <a class="brand" href={`${context.publication.path}/`}>
            {html.label("SiteName")}
          </a>
          {html.navigation("top")}
          {html.navigation("languages")}
          {html.searchBox()}
        </header>
        <main class="page">{html.regions("Footer")}</main>
        <footer class="site-footer">{html.region("Footer")}</footer>
      </body>
    </html>
  );
}

export function shelf(_model: unknown, html: RegionHelpers) {
  const isAlone = !html.page.regions.some(({ name }) => name === "Hero");
  return (
    <section>
      {isAlone ? <h1>{html.page.title}</h1> : <h2>{html.label("Shelf")}</h2>}
      <div class="shelf">{html.entities()}</div>
    </section>
  );
}

export function hero(story: ModelOf<typeof Story>, html: EntityHelpers) {
  return (
    <section class="split welcome">
      <div>
        {html.field(story, "headline", "h1")}
        {html.field(story, "body")}
      </div>
      {html.field(story, "image")}
    </section>
  );
}

export function story(story: ModelOf<typeof Story>, html: EntityHelpers) {
  return (
    <article class="story">
      {html.field(story, "headline", "h1")}
      {html.field(story, "body")}
    </article>
  );
}

export function tea(tea: ModelOf<typeof Tea>, html: EntityHelpers) {
  return (
    <article class="split">
      {html.field(tea, "image")}
      <div>
        {html.field(tea, "name", "h1")}
        {html.field(tea, "summary", "p.lead")}
        {html.field(tea, "description")}
        <dl class="facts">
          <dt>{html.label("Water")}</dt>
          {html.field(tea, "temperature", (degrees) => (
            <dd>{degrees} °C</dd>
          ))}
          <dt>{html.label("Steep")}</dt>
          {html.field(tea, "minutes", (minutes) => (
            <dd>{html.label("Minutes", minutes)}</dd>
          ))}
        </dl>
        <Price tea={tea} html={html} />
      </div>
    </article>
  );
}

export function teaCard(tea: ModelOf<typeof Tea>, html: EntityHelpers) {
  return (
    <article class="card">
      {html.field(tea, "image")}
      <div class="card-body">
        {html.field(tea, "name", (name) => (
          <h2>
            <a href={tea.url}>{name}</a>
          </h2>
        ))}
        {html.field(tea, "summary", "p")}
        <Price tea={tea} html={html} />
      </div>
    </article>
  );
}

function Price({ tea, html }: { tea: ModelOf<typeof Tea>; html: EntityHelpers }) {
  return (
    <p class="price">
      {tea.price?.toLocaleString(html.page.locale, { style: "currency", currency: "EUR" })}
      {tea.inStock === false && <small>{html.label("SoldOut")}</small>}
    </p>
  );
}
