import type { Diagnostic } from "../../support/diagnostics.ts";
import type { Source } from "./source.ts";
import type { ItemType, TcmUri } from "./uri.ts";
import type { XmlElement } from "./xml.ts";

/** One item as an input lists it, before inputs and publications are joined. */
export interface ListedItem {
  type: ItemType;
  title: string;
  /** Its step in a path. Empty for "the publication's root of this type, whatever that is called". */
  name: string;
  /** Absent for placeholders and for loose items with no id. */
  number?: number;
  /** Its XML file. Absent for placeholders and implied items. */
  file?: string;
  /** Listed as inherited, so its file may be a stub without data. */
  isShared?: boolean;
  isLocalized?: boolean;
  /** What `originalOf` has read from its file. */
  original?: string[];
  /** The container that a loose item names, which may be in a parent publication or an input beneath. */
  container?: TcmUri;
  isMultimedia?: boolean;
  /** Stands in where no publication has a file for the item. */
  implied?: { data: XmlElement; path: string };
  /** The WebDAV URL that a loose item states for itself. */
  webdavUrl?: string;
  /** Why the item cannot be used. */
  fault?: Diagnostic;
  children?: ListedItem[];
}

export interface ListedPublication {
  /** Absent if the input does not name it; it then joins by number. */
  title: string | undefined;
  number: number | undefined;
  file?: string;
  /** Where a loose publication's files start. */
  folder?: string;
  /** Why its file cannot be used. */
  fault?: Diagnostic;
  items: ListedItem[];
}

/** What one input holds. */
export interface Listing {
  kind: "export" | "loose";
  source: Source;
  publications: ListedPublication[];
  /** Multimedia types, which belong to no publication. */
  systemItems: ListedItem[];
  /** The file with the system-wide application data. */
  systemFile?: string;
  /** The fault of the first file that is too damaged to tell which item it holds. */
  unidentified?: Diagnostic;
  diagnostics: Diagnostic[];
}
