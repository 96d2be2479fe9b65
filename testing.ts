// `blockpress/testing`: unit tests for blocks, with no content folder.

export { runBlock, type TestResult, type TestSetup } from "./project/testing/run-block.ts";
export type { TestEntity, TestFields } from "./project/testing/test-content.ts";
