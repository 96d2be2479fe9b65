import { isAscii, isUtf8 } from "node:buffer";
import { BlockpressError, locationIn } from "../../support/diagnostics.ts";

const DECLARED_ENCODING = /^\s*<\?xml[^>]*?encoding\s*=\s*["']([^"']+)["']/;

/** Turns a file's bytes into text, by its byte-order mark or else its declaration. It never guesses a code page. */
export function decodeText(bytes: Buffer, file: string): string {
  const [first, second] = bytes;
  if ((first === 0xff && second === 0xfe) || (first && second === 0)) return decodeAs("utf-16le", bytes, file);
  if ((first === 0xfe && second === 0xff) || (first === 0 && second)) return decodeAs("utf-16be", bytes, file);
  if (isAscii(bytes)) return bytes.toString("latin1");

  const declared = DECLARED_ENCODING.exec(bytes.toString("latin1", 0, 200))?.[1];
  // .NET often declares UTF-16 on text that was then saved as UTF-8.
  if (declared && !/^utf-?(8|16)/i.test(declared)) return decodeAs(declared, bytes, file);

  const text = bytes.toString("utf8").replace(/^\uFEFF/, "");
  if (isUtf8(bytes)) return text;
  const message =
    'The file is not valid UTF-8. Save it as UTF-8, or name its encoding: <?xml version="1.0" encoding="windows-1252"?>.';
  throw new BlockpressError("BAD_ENCODING", message, { file, ...locationIn(text, text.indexOf("\uFFFD")) });
}

function decodeAs(encoding: string, bytes: Buffer, file: string): string {
  try {
    const decoder = new TextDecoder(encoding, { fatal: true });
    // Streaming avoids a shortcut in some Node versions that reads Windows-1252 as ISO-8859-1.
    return decoder.decode(bytes, { stream: true }) + decoder.decode();
  } catch {
    throw new BlockpressError("BAD_ENCODING", `The file cannot be read as ${encoding}. Save it as UTF-8.`, { file });
  }
}
