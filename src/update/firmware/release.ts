/** One build of the firmware. */
export interface Release {
  /** Such as `1.4.0` or `1.5.0-rc.1`. */
  readonly version: string;
  /** When it was built, in seconds since 1970. No kiosk compares it with its own clock. */
  readonly build: number;
}

export const VERSION_PATTERN = /^(\d{1,9})\.(\d{1,9})\.(\d{1,9})(-[\w.-]{1,40})?(\+[\w.-]{1,40})?$/;

function rankOf({ version, build }: Release): number[] {
  const [, major, minor, patch, prerelease] = VERSION_PATTERN.exec(version) ?? [];
  return [Number(major), Number(minor), Number(patch), prerelease ? 0 : 1, build];
}

/** Prereleases come before their release, and among themselves in the order of their builds. */
export function isOlder(release: Release, than: Release): boolean {
  const theirs = rankOf(than);
  const differences = rankOf(release).map((rank, index) => rank - (theirs[index] ?? 0));
  return (differences.find((difference) => difference !== 0) ?? 0) < 0;
}

export function isSame(one: Release, other: Release | undefined): boolean {
  return one.version === other?.version && one.build === other.build;
}

export function titleOf({ version, build }: Release): string {
  return `${version} (build ${build})`;
}
