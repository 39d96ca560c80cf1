import { randomUUID } from "node:crypto";
import { Uri, type Webview } from "vscode";

/** Loads the page, which may run our one script, use our one style sheet, and do nothing else. */
export function loadPage(webview: Webview, extensionUri: Uri): void {
  const dist = Uri.joinPath(extensionUri, "dist");
  const url = (file: string): string => webview.asWebviewUri(Uri.joinPath(dist, file)).toString();
  const nonce = randomUUID();
  const policy = `default-src 'none'; script-src 'nonce-${nonce}'; style-src 'nonce-${nonce}'; base-uri 'none'; form-action 'none'`;
  webview.options = { enableScripts: true, localResourceRoots: [dist] };
  webview.html = `<!DOCTYPE html>
<html lang="en">
  <head>
    <meta charset="utf-8">
    <meta http-equiv="Content-Security-Policy" content="${policy}">
    <meta name="viewport" content="width=device-width, initial-scale=1">
    <title>Java Layout</title>
    <link rel="stylesheet" nonce="${nonce}" href="${url("webview.css")}">
  </head>
  <body>
    <script nonce="${nonce}" src="${url("webview.js")}"></script>
  </body>
</html>`;
}
