/** `node --import tsx src/imager/exhibit/main.ts` writes Harbour's model afresh. */
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { BUNDLED_THEMES } from "../../theme/bundled.ts";
import { anchorModel } from "./anchor.ts";

writeFileSync(join(BUNDLED_THEMES, "harbour/models/anchor.3ds"), anchorModel());
