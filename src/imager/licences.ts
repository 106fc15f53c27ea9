import { readFileSync } from "node:fs";
import { join } from "node:path";
import { packagePath, packageVersion } from "../base/package.ts";
import type { Stock } from "./stock.ts";
import { copy, emptyFolder, writeFile } from "./tools.ts";

/** Debian's machine-readable files have fields. The older ones only point to the shared texts. */
function licencesIn(copyright: string): string[] {
  const fields = [...copyright.matchAll(/^License: *(\S.*)$/gm)].map(([, name = ""]) => name.trim());
  const shared = [...copyright.matchAll(/common-licenses\/([\w.-]*\w)/g)].map(([, name = ""]) => name);
  const names = fields.length > 0 ? fields : /^Node\.js is licensed/.test(copyright) ? ["MIT"] : shared;
  return [...new Set(names)];
}

/** Writes `packages.json` for every package that gave a file, and each one's copyright text in `licences/`. */
export function recordPackages(stock: Stock, folder: string): void {
  const texts = emptyFolder(join(folder, "licences"));
  const packages = [...stock.used]
    .sort((a, b) => (a.name < b.name ? -1 : 1))
    .map(({ name, version, origin }) => {
      const copyright = readFileSync(join(stock.locate(`/usr/share/doc/${name}`), "copyright"), "utf8");
      writeFile(join(texts, name), copyright);
      return { name, version, origin, licences: licencesIn(copyright), text: `licences/${name}` };
    });
  copy(packagePath("LICENSE"), join(texts, "quayside"));
  copy(packagePath("build/assets/THIRD-PARTY-LICENCES"), join(texts, "bundled"));
  const own = {
    name: "quayside",
    version: packageVersion(),
    origin: "this project",
    licences: ["MIT"],
    text: "licences/quayside",
  };
  writeFile(
    join(folder, "packages.json"),
    `${JSON.stringify({ format: 1, packages: [own, ...packages, ...bundledPackages()] }, null, 2)}\n`,
  );
}

/** The npm packages inside the bundle, as its own licence file lists them. */
function bundledPackages(): object[] {
  const headings = readFileSync(packagePath("build/assets/THIRD-PARTY-LICENCES"), "utf8").matchAll(
    /^==== ([^\s:]+)/gm,
  );
  return [...headings].map(([, name = ""]) => {
    const { version, license } = JSON.parse(
      readFileSync(packagePath("node_modules", name, "package.json"), "utf8"),
    ) as Record<string, string>;
    return { name, version, origin: "npm", licences: [license], text: "licences/bundled" };
  });
}
