export interface ReplacementOptions {
  prefixes?: readonly string[] | undefined;
  replacers?: readonly unknown[] | undefined;
}

export interface RedirectOptions {
  page?: string | undefined;
}
