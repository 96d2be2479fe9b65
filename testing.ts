// `blockpress/testing`: unit tests for blocks, with no content folder.

export { runBlock, type TestResult, type TestSetup } from "./testing/run-block.ts";
export type { TestContent, TestEntity, TestFields, TestValue } from "./testing/test-content.ts";
