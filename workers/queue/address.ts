import { attempt, BlockpressError, messageOf } from "../../support/diagnostics.ts";

/** Where a Redis is. Only `label` and what `explain` gives may be shown, since the URL may hold a password. */
export interface Address {
  url: string;
  label: string;
  explain(error: unknown): string;
}

export function parseAddress(url: string): Address {
  const parsed = URL.parse(url);
  const secrets = parsed && attempt(() => secretsOf(parsed));
  // An unescaped "/", "?" or "#" in a password moves a part of it into the host, and the "@" behind the host.
  const isSound =
    parsed?.hostname && /^(\/\d*)?$/.test(parsed.pathname) && !`${parsed.search}${parsed.hash}`.includes("@");
  if (!parsed || !secrets || !isSound || !/^rediss?:$/.test(parsed.protocol)) {
    throw new BlockpressError(
      "BAD_USAGE",
      "The queue must be a URL such as redis://host:6379 or rediss://user:password@host:6380/2. Percent-encode any of @ / ? # % in a password.",
    );
  }
  return {
    url: parsed.href,
    label: `${parsed.protocol}//${parsed.host}${parsed.pathname}`,
    explain(error) {
      // A host with several addresses fails with an AggregateError that has no message of its own.
      const cause = messageOf(error instanceof AggregateError ? error.errors[0] : error);
      // Redis repeats the arguments of a command that it does not know.
      return secrets.reduce((text, secret) => text.replaceAll(secret, "***"), cause).replace(/\.$/, "");
    },
  };
}

function secretsOf({ password, searchParams }: URL): string[] {
  return [password, decodeURIComponent(password), ...searchParams.getAll("password")].filter(Boolean);
}
