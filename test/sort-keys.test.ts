import { expect, test } from "vitest";
import { timeOf } from "../support/sort-keys.ts";

test.each([
  ["2020-02-29", Date.UTC(2020, 1, 29)],
  ["2020-02-29T10:30", Date.UTC(2020, 1, 29, 10, 30)],
  ["2020-02-29T10:30:00.5+02:00", Date.UTC(2020, 1, 29, 8, 30, 0, 500)],
  ["2020-02-30", undefined],
  ["2021-02-29T10:30:00", undefined],
  [new Date(Number.NaN), undefined],
])("%s sorts as the time %s", (value, time) => {
  expect(timeOf(value)).toBe(time);
});
