import { getSystemErrorMap } from "node:util";

/** A failure that the user can mend. Its message is one line, with the cause and then the remedy. */
export class Refusal extends Error {
  override readonly name: string = "Refusal";
}

function systemError(error: unknown): [code: string, description: string] | undefined {
  const errno = (error as { errno?: unknown } | null)?.errno;
  return typeof errno === "number" ? getSystemErrorMap().get(errno) : undefined;
}

/** `ENOENT` and the like, for a system call that failed in Node or in the addon. */
export function errorCode(error: unknown): string | undefined {
  return systemError(error)?.[0];
}

/** For a caller that has a remedy of its own. */
export function withoutRemedy(error: unknown): string {
  return causeOf(error).split("; ")[0] ?? "";
}

/** What went wrong, in words, without a path, a call's name or a stack. */
export function causeOf(error: unknown): string {
  // A name with several addresses fails as one of these, whose own message is empty.
  if (error instanceof AggregateError) return causeOf(error.errors[0]);
  return systemError(error)?.[1] ?? (error instanceof Error ? error.message : String(error));
}
