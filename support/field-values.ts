// The numbers and dates of fields, as Tridion writes them.

const DATE = /^(\d{4}-\d\d-\d\d)(?:T(.*?)(?:Z|[+-](?:(?:0\d|1[0-3]):[0-5]\d|14:00))?)?$/;
const TIME = /^(?:(?:[01]\d|2[0-3]):[0-5]\d(?::[0-5]\d(?:\.\d+)?)?|24:00(?::00(?:\.0+)?)?)$/;
const NUMBER = /^[+-]?(\d+\.?\d*|\.\d+)$/;

export function isDecimal(text: string): boolean {
  return NUMBER.test(text);
}

/** The value of a number field. Past 15 digits a JSON number would no longer be the number that was written. */
export function numberIn(text: string): number | undefined {
  return isDecimal(text) && text.replace(/^[+-]?[0.]*|\.?0*$|\./g, "").length <= 15 ? Number(text) : undefined;
}

/** Whether a text is an ISO date that is in the calendar, with no time or one that is on the clock. */
export function isDate(text: string): boolean {
  const [, day, time = "00:00"] = DATE.exec(text) ?? [];
  // A day past the end of its month runs over into the next.
  return day !== undefined && TIME.test(time) && new Date(`${day}T00:00:00Z`).getUTCDate() === Number(day.slice(8));
}
