import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { openProject } from "../../../config/project.ts";
import { Content } from "../../../pipeline/content/content.ts";
import { BatchWorker } from "../../../pipeline/publisher/batch-worker.ts";
import { hashOf } from "../../../support/hash.ts";
import { parseAddress } from "../../../workers/queue/address.ts";
import { JobResultValidator } from "../../../workers/queue/job-result.ts";
import { relocate } from "../../../workers/queue/path-mapping.ts";
import { folderWith } from "../../support/files.ts";
import { component, page } from "../../support/items.ts";

/** Checks a worker's true answer for two pages, after `tamper` has had its way with it. */
async function check(tamper) {
  const files = {
    "one.xml": page({ id: "tcm:1-1-64", components: ["logo.png"] }),
    "two.xml": page({ id: "tcm:1-2-64" }),
    "logo.png": "bytes",
    "draft.xml": component("<secret/>"),
  };
  const { setup } = await openProject({ configFile: undefined, options: { content: folderWith(files) } });
  const content = await Content.open(setup.inputs, setup.settings.limits);
  const tasks = ["tcm:1-1-64", "tcm:1-2-64"].map((subject) => ({ kind: "page", subject }));
  const batch = { publication: 1, tasks, absentPages: [], cacheKeys: {}, mayDefer: false, isProfiled: false };
  const answer = { ...(await new BatchWorker(setup, content).run(batch)), folders: { working: "/w", config: "/w" } };
  tamper(answer);
  return new JobResultValidator(content, setup.settings).check(JSON.stringify(answer), batch);
}

const textFile = ({ results }) => results[0].files.find((file) => "data" in file);
const binaryFile = ({ results }) => results[0].files.find((file) => "binary" in file);

describe("a result from Redis", () => {
  test("passes as the worker gave it", async () => {
    const answer = await check(() => {});
    expect(answer.results.map(({ status }) => status)).toEqual(["done", "done"]);
    expect(binaryFile(answer).binary.location).toBe("0 logo.png");
  });

  test("keeps the faults that pages share, so that each is reported once", async () => {
    const fault = { code: "UNPORTED_BLOCK", message: "No port.", file: "block.xml", line: 2 };
    const diagnostics = [{ ...fault, severity: "error", sharedFaults: [{ ...fault, templates: ["Home"] }] }];
    const { results } = await check((answer) => Object.assign(answer.results[0], { status: "failed", diagnostics }));
    expect(results[0].diagnostics).toEqual(diagnostics);
  });

  test.for(["../outside.json", "a\\b", "C:/x", ".blockpress/ledger", "index.json"])(
    "fails only the page that has the path %s",
    async (path) => {
      const { results } = await check((answer) => Object.assign(textFile(answer), { path }));
      expect(results).toMatchObject([
        { status: "failed", files: [], diagnostics: [{ code: "UNSAFE_PATH" }] },
        { status: "done" },
      ]);
    },
  );

  test.for([
    ["wrong shape at results.0.files", ({ results }) => Object.assign(results[0], { files: "all" })],
    ["wrong shape at results.0.status", ({ results }) => Object.assign(results[0], { status: "deferred" })],
    ["wrong shape at nodes.numbers", ({ nodes }) => nodes.numbers.push("1")],
    ["other pages", ({ results }) => results.pop()],
    ["other pages", ({ results }) => results.fill(results[0])],
    ["without a cause", ({ results }) => Object.assign(results[0], { status: "failed" })],
    ["not that file", (answer) => Object.assign(textFile(answer), { data: "{}" })],
    ["not that file", (answer) => Object.assign(binaryFile(answer).binary, { location: "0 draft.xml" })],
    ["no fact at position", ({ results }) => results[0].reads.push(9999)],
    ["no fact at position", ({ nodes }) => nodes.numbers.push(0, 1, 0, 0, -1, 1, 9999)],
    ["broken", ({ nodes }) => nodes.numbers.push(0, 77, 0, 0, -1, -1)],
    ["broken", ({ nodes }) => nodes.numbers.push(0, 1, 0, 0, -1, -1, 0, 1, 0, 0, -1, -1)],
  ])("is refused: %s (%#)", async ([problem, tamper]) => {
    await expect(check(tamper)).rejects.toThrow(problem);
  });
});

describe("a file that a block read on a worker", () => {
  const home = () => folderWith({ "site/data.txt": "same", "shared.txt": "same", "site/other.txt": "other" });
  const relocated = (root, argument, folders, fingerprint = hashOf("same")) => {
    const node = { name: "file", publication: 1, argument, fingerprint };
    const answer = { nodes: [node], results: [{ reads: [node], diagnostics: [] }], folders };
    return relocate(answer, { working: root, config: join(root, "site") });
  };

  test.for([
    ["/srv/site/data.txt", { working: "/srv", config: "/srv/site" }, "site/data.txt"],
    ["/app/shared.txt", { working: "/app", config: "/etc/site" }, "shared.txt"],
    ["/srv/shared.txt", { working: "/", config: "/srv/site" }, "shared.txt"],
    ["D:\\Site\\data.txt", { working: "C:\\Windows", config: "D:\\site" }, "site/data.txt"],
  ])("%s is recorded under the publisher's path", ([path, folders, expected]) => {
    const root = home();
    expect(relocated(root, path, folders).nodes.text).toContain(join(root, expected) + hashOf("same"));
  });

  test("may be at the same absolute path on both machines", () => {
    const path = join(home(), "shared.txt");
    expect(relocated(folderWith(), path, { working: "/srv", config: "/srv" }).nodes.text).toContain(path);
  });

  test("must be the same here, or missing on both sides", () => {
    const [root, folders] = [home(), { working: "/srv", config: "/srv/site" }];
    expect(relocated(root, "/srv/site/other.txt", folders)).toHaveProperty("difference");
    expect(relocated(root, "/srv/site/none.txt", folders)).toHaveProperty("difference");
    expect(relocated(root, "/srv/site/data.txt", folders, "ENOENT: no such file")).toHaveProperty("difference");
    expect(relocated(root, "/srv/site/none.txt", folders, "ENOENT: no such file")).toHaveProperty("nodes");
  });
});

describe("the address of a Redis", () => {
  test("is shown without its credentials, and so is an error that repeats them", () => {
    const address = parseAddress("rediss://me:p%40ss@queue.example:6380/2?password=more");
    expect(address.label).toBe("rediss://queue.example:6380/2");
    expect(address.explain(new Error("unknown command 'auth' 'p@ss' 'more'."))).toBe(
      "unknown command 'auth' '***' '***'",
    );
  });

  test.for(["host:6379", "http://:pw@host", "redis://me:12/pw@host", "redis://me:12#pw@host", "redis://:pw%@host", ""])(
    "is refused without being repeated: %s",
    (url) => {
      expect(() => parseAddress(url)).toThrow(/^The queue must be a URL(?!.*pw)/);
    },
  );
});
