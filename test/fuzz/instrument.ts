/** Makes src/ count the edges that it takes, in the global `__edges`. No line moves. */
import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { relative, resolve } from "node:path";

const { parse } = createRequire(resolve("build/fuzz/tools/package.json"))("@babel/parser");

const LOOP = /^(For|ForIn|ForOf|While|DoWhile)Statement$/;

function instrumented(source: string, nextEdge: () => number): string {
  const insertions: [offset: number, text: string][] = [];
  const count = () => `__edges[${nextEdge()}]++`;

  /** What goes before and after the child that `parent` has under `key`. */
  function wrapping(parent, key: string, child): string[] | undefined {
    const isBranch = key === "consequent" || key === "alternate";
    if (parent.type === "IfStatement" && isBranch)
      return [`{${count()};`, parent.alternate ? "}" : `}else ${count()};`];
    if (LOOP.test(parent.type) && key === "body") return [`{${count()};`, "}"];
    if (parent.type === "SwitchCase" && child === parent.consequent[0]) return [`${count()};`, ""];
    const isOperand =
      (parent.type === "ConditionalExpression" && isBranch) ||
      (parent.type === "LogicalExpression" && key === "right") ||
      (parent.type === "ArrowFunctionExpression" && key === "body" && child.type !== "BlockStatement");
    return isOperand ? [`(${count()},`, ")"] : undefined;
  }

  function visit(node): void {
    if (node.body?.type === "BlockStatement" && (node.params || node.type === "CatchClause"))
      insertions.push([node.body.start + 1, `${count()};`]);
    // Whatever the product catches and words for the user goes through this function.
    if (node.type === "FunctionDeclaration" && node.id.name === "causeOf")
      insertions.push([node.body.start + 1, `__caught(${node.params[0].name});`]);
    for (const [key, value] of Object.entries(node)) {
      for (const child of [value].flat().filter((item) => item?.type)) {
        const [before, after] = wrapping(node, key, child) ?? [];
        if (before) insertions.push([child.start, before]);
        visit(child);
        if (after) insertions.push([child.end, after]);
      }
    }
  }

  visit(parse(source, { sourceType: "module", plugins: ["typescript"], attachComment: false }).program);
  insertions.sort(([a], [b]) => a - b);
  const pieces = insertions.map(
    ([offset, text], index) => source.slice(insertions[index - 1]?.[0], offset) + text,
  );
  return pieces.join("") + source.slice(insertions.at(-1)?.[0]);
}

/** A plugin for esbuild. `files` gets the path in src/ of the file that each edge is in. */
export function countingEdges(files: string[]) {
  return {
    name: "count edges",
    setup(build) {
      build.onLoad({ filter: /\.ts$/ }, ({ path }) => {
        const file = relative("src", path);
        if (file.startsWith("..")) return undefined;
        return {
          loader: "ts",
          contents: instrumented(readFileSync(path, "utf8"), () => files.push(file) - 1),
        };
      });
    },
  };
}
