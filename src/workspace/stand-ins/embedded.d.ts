/** The shape of `#stand-ins`, which the build makes from the .bzl files beside this one. */

/** Each file's text, by repository and then by path. */
export declare const standIns: ReadonlyMap<string, ReadonlyMap<string, string>>;
