/** Which addresses the device's owner lets a theme poll. */
import { quoted } from "../../base/printable.ts";
import { Refusal } from "../../base/refusal.ts";

/** The URL parser leaves these as they are, and some servers then take them for a step out of the folder. */
const DISGUISED_STEP = /%2f|%5c|%25|\/(\.|%2e){2};/i;

/** A site, or a path on one, in its normal form. */
export function parseAllowedFeed(text: string): string {
  const url = /^\s*https?:\/\//i.test(text) && URL.canParse(text) ? new URL(text) : undefined;
  if (!url || url.host.includes("*"))
    throw new Refusal(`${quoted(text)} is not one site; write it like https://api.example.com/v1/`);
  if (url.username || url.password || url.search || url.hash)
    throw new Refusal("only a site and a path are compared; leave out the login and all from the ? on");
  return url.href;
}

/** The scheme, host and port are the same, and the path is the allowed one or lies under it. */
export function isAllowedFeed(url: URL, allowed: readonly string[]): boolean {
  return allowed.some((entry) => {
    const { protocol, host, pathname } = new URL(entry);
    if (url.protocol !== protocol || url.host !== host) return false;
    if (pathname === "/" || url.pathname === pathname) return true;
    const folder = pathname.replace(/\/?$/, "/");
    return url.pathname.startsWith(folder) && !DISGUISED_STEP.test(url.pathname.slice(folder.length - 1));
  });
}
