import { execFileSync } from "node:child_process";
import { join } from "node:path";
import { findJdk } from "../../../server/src/verify/find-jdk";
import { withServer } from "../../lsp/support/server";
import type { Observations } from "../observation";
import { observeLine } from "./command";
import { observeRequest } from "./server";

/** The build is out of date, so that `verify` has differences to list. */
const files = {
  "src/Ticket.java": "class Ticket { long id; int added; }\nclass Same { int n; }",
  "old/Ticket.java": "class Ticket { int id; byte removed; }\nclass Same { int n; }",
};

/** The answers that need a JDK. */
export async function observeJvm(): Promise<Observations> {
  const { home } = await findJdk({ oldest: 17 });
  const observed: Observations = {};
  await withServer({ files }, async (server) => {
    execFileSync(join(home, "bin", "javac"), ["-d", "classes", "old/Ticket.java"], { cwd: server.folder });
    [observed.verify, observed["javaLayout/verify"]] = await Promise.all([
      observeLine(server.folder, "verify src --compiled classes --format json"),
      observeRequest(server, "verify", { uri: server.uriOf("src/Ticket.java") }),
    ]);
  });
  // The VM's id is that of whichever JDK is here.
  return {
    ...observed,
    verify: { ...observed.verify, names: observed.verify.names.filter((it) => !/vm\.id/.test(it)) },
  };
}
