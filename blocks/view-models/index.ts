import type { Step } from "../../pipeline/chain.ts";

export interface ViewModelOptions {
  modules?: readonly unknown[] | undefined;
  modelBuilders?: readonly unknown[] | undefined;
}

export interface Modules {
  /** Map View Models, then the modules' own blocks. */
  steps: Step[];
}

export async function loadModules(_options: ViewModelOptions): Promise<Modules> {
  return { steps: [] };
}
