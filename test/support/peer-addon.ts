import { execSync } from "node:child_process";
import { mkdirSync, renameSync, statSync } from "node:fs";
import { createRequire } from "node:module";
import { packagePath } from "../../src/base/package.ts";

const LIBRARIES = {
  pixman: "$(pkg-config --cflags --libs pixman-1)",
  sdl: "$(pkg-config --cflags --libs sdl2)",
  afterimage: "-I/usr/include/libAfterImage -lAfterImage -lAfterBase",
  afterstep: "-l:libAfterStep.so.1 -lAfterImage -lAfterBase",
  osmesa: "-lOSMesa",
  stopwatch: "",
  allocator: "",
};

export const ADDON_FLAGS =
  "-shared -fPIC -DNAPI_CPP_EXCEPTIONS -Inode_modules/node-addon-api -Inode_modules/node-api-headers/include";

/** Builds one of the files in native/, if it is out of date. */
export function builtFrom(name: string, ending: string, flags: string, libraries = ""): string {
  const source = `test/support/native/${name}.cc`;
  const built = `build/peers/${name}${ending}`;
  const changed = (file: string) => statSync(packagePath(file), { throwIfNoEntry: false })?.mtimeMs ?? 0;
  if (changed(built) < Math.max(changed(source), changed("test/support/native/peer.h"))) {
    mkdirSync(packagePath("build/peers"), { recursive: true });
    const part = `${built}.${process.pid}`;
    execSync(`g++ -std=c++17 -O2 -w ${flags} ${source} ${libraries} -o ${part}`, {
      cwd: packagePath(),
      stdio: "inherit",
    });
    renameSync(packagePath(part), packagePath(built));
  }
  return packagePath(built);
}

/** One of the wrappers in native/, loaded. */
export function peerAddon(name: keyof typeof LIBRARIES) {
  return createRequire(import.meta.url)(builtFrom(name, ".node", ADDON_FLAGS, LIBRARIES[name]));
}
