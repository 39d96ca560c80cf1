import { execFileSync } from "node:child_process";
import { basename } from "node:path";
import { JLAYOUT, ROOT, VSIX } from "./paths";

execFileSync(process.execPath, [JLAYOUT, "show", "examples"], { cwd: ROOT, stdio: "inherit" });
console.log(`
Those are the layouts of examples/. To see them while you type, install the extension:

    code --install-extension ${basename(VSIX)}

or run "Extensions: Install from VSIX..." in VS Code. Then open a Java file, such as one of examples/.
For the command line: npx jlayout --help`);
