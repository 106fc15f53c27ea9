export interface InstallRequest {
  /** For messages, such as `shop.zip`. Without its ending, it also names a theme that does not name itself. */
  readonly name: string;
  /** A folder or an archive; or an upload or a download, which its owner closes. */
  readonly source:
    | string
    | { readonly stream: AsyncIterable<Uint8Array>; readonly bytes?: number | undefined };
  /** Takes just these files of a folder, by their paths within it. */
  readonly only?: readonly string[] | undefined;
  /** Is given the local copy of an archive before that is unpacked, or of a folder, and throws to refuse it. */
  readonly approve?: (localCopy: string) => Promise<void>;
  /** `share` runs from 0 to 1 over the whole install. */
  readonly onProgress?: (stage: InstallStage, share: number) => void;
  readonly signal?: AbortSignal;
  /** Refuses anything but pictures and data files. */
  readonly contentOnly?: boolean;
  /** False keeps it for `UseTheme`. */
  readonly show?: boolean;
  /** Nobody has asked for it just now, so a theme that was rolled back for crashing is refused. */
  readonly unattended?: boolean;
}

export interface InstallOutcome {
  readonly changed: boolean;
  readonly theme: { readonly name: string; readonly version: string };
  readonly warnings: string[];
  readonly message: string;
}

/** In their order. An install that has begun ends with `done` or `failed`. */
export type InstallStage =
  "receiving" | "verifying" | "unpacking" | "checking" | "preparing" | "switching" | "done" | "failed";

export interface InstallProgress {
  readonly name: string;
  readonly stage: InstallStage;
  readonly share: number;
}
