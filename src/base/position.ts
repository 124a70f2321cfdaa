/** A place in a source file. Lines and columns count from 1. */
export interface Position {
  /** The path within its repository, with forward slashes. */
  readonly file: string;
  /** The repository's name; absent for the workspace itself. */
  readonly repository?: string;
  readonly line: number;
  readonly column: number;
}

export function formatPosition({ file, repository, line, column }: Position): string {
  return `${repository ? `@${repository}//` : ""}${file}:${line}:${column}`;
}
