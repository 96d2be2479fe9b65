import type { Content } from "../pipeline/content/content.ts";
import type { Runner } from "../pipeline/publisher/work.ts";
import type { Project } from "./project.ts";

export function queueRunner(_url: string, _project: Project, _content: Content): Promise<Runner> {
  return Promise.reject(new Error("There is no queue yet."));
}
