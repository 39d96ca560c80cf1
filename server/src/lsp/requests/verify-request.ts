import { basename } from "node:path";
import { LSPErrorCodes, ResponseError } from "vscode-languageserver";
import type { VerifyFailure } from "../../protocol/editor";
import { plainMessage } from "../../protocol/plain-message";
import type { CompileError } from "../../service/verify";
import type { ServerContext } from "../context";
import { answer, requireTrust, signalOf } from "./editor-request";
import { shownPath } from "./project-requests";

/** What javac says of a name that it cannot find. It runs in English. */
const MISSING_NAME = /does not exist|cannot find symbol|cannot access/;

/** A notification may show only its first line, so the cause comes first, and without its folders. */
function failureOf({ javac, file, detail }: CompileError, canAskBuild: boolean): ResponseError<VerifyFailure> {
  const cause = `${file ? `${basename(file)}:` : ""}${detail.replace(" error:", "").replace(/\.$/, "")}`;
  const isMissing = MISSING_NAME.test(detail);
  const advice = isMissing ? " A library or generated code may be missing from the class path." : "";
  const message = plainMessage(`Cannot verify, since javac ${javac} fails: ${cause}.${advice}`);
  const remedies = isMissing ? [canAskBuild ? ("classpath" as const) : ("setClasspath" as const)] : [];
  return new ResponseError(LSPErrorCodes.RequestFailed, message, { remedies });
}

export function registerVerifyRequest(context: ServerContext): void {
  const { service } = context;
  answer(context, "javaLayout/verify", async ({ uri }, token) => {
    requireTrust(context, "The JDK");
    const { CompileError, verifyFile } = await import("../../service/verify");
    const { countsOf, verificationSummary, verificationText } = await import("../../report/verify-report");
    const file = context.fileOf(uri);
    const verification = await verifyFile(service, file, { signal: signalOf(token) }).catch((error: unknown) => {
      throw error instanceof CompileError ? failureOf(error, service.canAskBuildTool(file)) : error;
    });
    return {
      report: verificationText(verification, (each) => shownPath(context, each)),
      summary: verificationSummary(verification),
      agrees: countsOf(verification).same === verification.classes.length,
    };
  });
}
