export const CONFIG_PATH = "blockpress.config.ts";

/** The files of a new project, by path. They are kept as text so that they are compiled into the package. */
export const STARTER: Readonly<Record<string, string>> = {
  [CONFIG_PATH]: `import { defineConfig } from "blockpress";
import { readingTime } from "./blocks/reading-time.ts";

export default defineConfig({
  // A Tridion export, as a folder or a zip, or a folder of item XML such as this one.
  content: "content",
  out: "published",
  html: true,
  chains: {
    default: (chain) => chain.after("Resolve Links", readingTime.with({ wordsPerMinute: 200 })),
  },
});
`,

  "blocks/reading-time.ts": `import { defineBlock, plainTextOf, visit } from "blockpress";

/** Adds readingMinutes to each page's JSON. */
export const readingTime = defineBlock({
  name: "Reading Time",
  reads: ["Model"],
  parameters: { wordsPerMinute: { type: "number", default: 220 } },
  run({ model }, _context, { wordsPerMinute }) {
    let words = 0;
    visit(model, {
      richText({ tree }) {
        words += plainTextOf(tree).match(/\\S+/g)?.length ?? 0;
      },
    });
    model.extra = { ...model.extra, readingMinutes: Math.ceil(words / wordsPerMinute) };
  },
});
`,

  "content/index.xml": `<?xml version="1.0" encoding="utf-8"?>
<!-- A page's URL follows from where its file lies: this one is /index. -->
<Page xmlns="http://www.tridion.com/ContentManager/5.0" xmlns:xlink="http://www.w3.org/1999/xlink">
  <Data>
    <Title>Home</Title>
    <Regions>
      <Region>
        <RegionName>Main</RegionName>
        <ComponentPresentations>
          <ComponentPresentation>
            <Component xlink:href="components/welcome.xml"/>
          </ComponentPresentation>
        </ComponentPresentations>
      </Region>
    </Regions>
  </Data>
</Page>
`,

  "content/components/welcome.xml": `<?xml version="1.0" encoding="utf-8"?>
<Component xmlns="http://www.tridion.com/ContentManager/5.0">
  <Data>
    <Title>Welcome</Title>
    <Content>
      <Article xmlns="urn:example:article">
        <headline>Welcome to Blockpress</headline>
        <body>
          <p>This text is in <code>content/components/welcome.xml</code>. Change it and publish again.</p>
        </body>
      </Article>
    </Content>
  </Data>
</Component>
`,

  "tsconfig.json": `{
  "compilerOptions": {
    "target": "es2023",
    "module": "preserve",
    "strict": true,
    "allowImportingTsExtensions": true,
    "noEmit": true,
    "skipLibCheck": true
  },
  "include": ["blockpress.config.ts", "blocks"]
}
`,

  ".gitignore": "node_modules/\npublished/\n",
};
