import assert from "node:assert/strict";
import { withServer, type TestServer } from "./server";

const ANNOTATION = /\s*\/\/: (.*)$/;

/** The labels of a file's hints, in the order of the text. */
export async function labelsOf(server: TestServer, file: string): Promise<string[]> {
  return (await server.hints(file)).map(({ label }) => String(label));
}

/** The text as an editor draws it, with each hint in «». */
export async function drawn(server: TestServer, file: string): Promise<string> {
  const lines = server.textOf(file).split(/\r\n?|\n/);
  for (const { position, label } of (await server.hints(file)).toReversed()) {
    const line = lines[position.line];
    lines[position.line] = `${line.slice(0, position.character)}«${label}»${line.slice(position.character)}`;
  }
  return lines.join("\n");
}

/** Each line must get just the hints after its `//:`, with ` | ` between them. The server never sees those comments. */
export async function checkHints(vm: string, profile: { bits?: 32 | 64; options?: string }, annotated: string) {
  await withServer({ settings: { vm, wordSize: profile.bits, vmOptions: profile.options } }, async (server) => {
    const lines = annotated.split("\n").map((line) => line.replace(ANNOTATION, ""));
    await server.open("Main.java", lines.join("\n"));
    const hints = await server.hints("Main.java");
    const shown = lines.map((line, at) => {
      const labels = hints.filter(({ position }) => position.line === at).map(({ label }) => label);
      return labels.length > 0 ? `${line} //: ${labels.join(" | ")}` : line;
    });
    const expected = annotated.split("\n").map((line) => line.replace(ANNOTATION, " //: $1"));
    assert.equal(shown.join("\n"), expected.join("\n"));
    assert.deepEqual(server.messages(), []);
  });
}
