// usage: node pyodide.mjs FOLDER MAIN_PY SERVER_PY
// Starts the Pyodide that .ci/prepare-pyodide put in FOLDER, and passes each line of input to SERVER_PY's `answer`.
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { createInterface } from "node:readline";
import { pathToFileURL } from "node:url";

const [folder, mainPy, serverPy] = process.argv.slice(2);
const { loadPyodide } = await import(pathToFileURL(join(folder, "node_modules/pyodide/pyodide.mjs")));
const pyodide = await loadPyodide({ stdout: console.error }); // standard output carries the answers alone

// By path, since Pyodide would look for a bare name on the network.
const wheels = readdirSync(join(folder, "wheels")).map((name) => join(folder, "wheels", name));
await pyodide.loadPackage(wheels, { messageCallback: () => {} });

pyodide.FS.writeFile("main.py", readFileSync(mainPy));
pyodide.runPython(readFileSync(serverPy, "utf8"));
const answer = pyodide.globals.get("answer");
console.log('"ready"');
for await (const line of createInterface({ input: process.stdin })) console.log(answer(line));
