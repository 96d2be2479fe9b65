import type { Binary, Site } from "../../pipeline/index.ts";
import { splitAddress } from "../../support/addresses.ts";

/** The multimedia whose usual URL an address is. A fact cannot publish a file, so its readers find it by this. */
export function linkedFile(address: string, site: Site): Binary | undefined {
  const [target] = splitAddress(address);
  const numbers = /_tcm(\d+-\d+)(\.[^./]*)?$/.exec(target)?.[1];
  const binary = numbers ? site.binary(`tcm:${numbers}`) : undefined;
  return binary && site.fileUrl(binary) === target ? binary : undefined;
}
