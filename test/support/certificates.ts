import { execFileSync } from "node:child_process";
import { join } from "node:path";
import { folderWith } from "./files.ts";

/** A self-signed pair, made as the manual says. */
export function certificateFor(name: string, altName = "IP:127.0.0.1") {
  const folder = folderWith();
  const [cert, key] = [join(folder, `${name}.pem`), join(folder, `${name}.key`)];
  const words = `req -x509 -newkey ec -pkeyopt ec_paramgen_curve:P-256 -nodes -days 3650 -subj /CN=${name} -addext subjectAltName=${altName}`;
  execFileSync("openssl", [...words.split(" "), "-keyout", key, "-out", cert], { stdio: "ignore" });
  return { cert, key };
}
