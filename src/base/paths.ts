/** Paths within a repository, which have forward slashes on every system. */

/** The folder of a repository-relative path; the root is "". */
export function parentOf(path: string): string {
  return path.slice(0, Math.max(0, path.lastIndexOf("/")));
}

export function childOf(folder: string, name: string): string {
  return folder && name ? `${folder}/${name}` : folder || name;
}

export function isBelow(folder: string, path: string): boolean {
  return folder === "" || path.startsWith(`${folder}/`);
}

/** The path within its repository of a label that is written at a repository's root. */
export function pathOfLabel(label: string): string {
  return label.replace(/^(@[^/]*)?(\/\/)?:?/, "").replace(":", "/");
}
