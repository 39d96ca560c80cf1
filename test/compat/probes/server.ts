import { join } from "node:path";
import { setTimeout } from "node:timers/promises";
import { writeFiles } from "../../lsp/support/files";
import { withServer, type TestServer } from "../../lsp/support/server";
import { tempFolder } from "../../support/project";
import { observeJson, type Observation, type Observations } from "../observation";
import { ENTITY, FILES, ORDER } from "./project";

/** Answers `dependency:build-classpath` as Maven does. */
const MAVEN = {
  "app/mvnw": 'exec node maven.js "$@"\n',
  "app/mvnw.cmd": "@node maven.js %*\r\n",
  "app/maven.js": `const file = process.argv.find((it) => it.startsWith("-Dmdep.outputFile=")).replace(/.*?=/, "");
    const named = file.replace("\${project.groupId}", "shop").replace("\${project.artifactId}", "app");
    require("fs").writeFileSync(named, __dirname);`,
};

const LOST = "odd/Lost.java";
const PATIENCE_MS = 20_000;

const orNothing = <T>(awaited: Promise<T>) =>
  Promise.race([awaited, setTimeout(PATIENCE_MS, undefined, { ref: false })]);

/** The names of the statements that are true. */
const holding = (statements: Record<string, unknown>): Observation => ({
  names: Object.keys(statements).filter((name) => statements[name]),
});

/** Method names are spelt out in this file, so that renaming one in protocol/ does not rename it here. */
export function observeRequest(server: TestServer, name: string, params: object): Promise<Observation> {
  return server.request(`javaLayout/${name}`, params).then(
    // An export as JSON comes as text.
    (result) => observeJson(/^\{/.test(String(result)) ? { text: JSON.parse(String(result)) } : result, "an answer"),
    ({ code }) => ({ names: [`error ${code}`] }),
  );
}

async function observeRequests(server: TestServer): Promise<Observations> {
  const uri = server.uriOf(ORDER);
  const position = server.positionOf(ORDER, "paid");
  const profiles = [{ title: "Android", vm: "art", wordSize: 32, vmOptions: "" }, { vm: "no-such-vm" }];
  const requests: Record<string, object> = {
    vms: {},
    profile: { uri },
    planProfile: { uri, change: { vm: "hotspot-17", wordSize: 32, vmOptions: "-Xmx1g" } },
    "planProfile, to toggle": { uri, change: { toggleCompressedReferences: true } },
    textReport: { uri },
    "view/layout": { uri, position },
    "view/layout, pinned": { uri, className: "shop.Order$Line", pinned: true },
    "view/layout, incomplete": { uri: server.uriOf(LOST) },
    "view/compare": { uri, profiles },
    "view/header": { uri, word: "0x0000025514c5b801" },
    "view/header, of a bad word": { uri, word: "nonsense" },
    "view/arrays": { uri, element: "long", length: "100" },
    "view/workspace": { uri },
    ...Object.fromEntries(
      ["text", "markdown", "json", "svg"].map((format) => [`view/export, ${format}`, { uri, tab: "layout", format }]),
    ),
    "loadHistogram, from another profile": { uri, histogramUri: server.uriOf("compact-heap.txt") },
    loadHistogram: { uri, histogramUri: server.uriOf("heap.txt") },
    heapReport: { uri },
    "heapReport, on a target": { uri, target: { vm: "art" } },
    clearHistogram: {},
    setClasspaths: { projects: [{ folder: join(server.folder, "app"), classpath: [] }] },
    "verify, untrusted": { uri },
    "askBuildTool, untrusted": { uri },
  };
  const observed: Observations = {};
  for (const [topic, params] of Object.entries(requests)) {
    observed[`javaLayout/${topic}`] = await observeRequest(server, topic.split(",")[0], params);
  }
  return observed;
}

async function observeNotifications(server: TestServer): Promise<Observations> {
  const uri = server.uriOf(ORDER);
  const changes = () => server.paramsOf<{ editedUri?: string }>("javaLayout/layoutsChanged");
  // Changes close together are merged, so the edit is repeated until it is told alone.
  const edited = () => changes().find(({ editedUri }) => editedUri === uri);
  for (let tries = 0; tries < 3 && !edited(); tries++) {
    const told = changes().length;
    await server.replace(ORDER, "paid", "paid");
    await orNothing(server.until(() => changes().length > told));
  }

  await server.request("javaLayout/textReport", { uri });
  writeFiles(server.folder, { [ENTITY]: "package shop; class Entity { long id, unwatched; }" });
  await server.notify("javaLayout/windowFocused", {});
  const report = await server.request<string>("javaLayout/textReport", { uri });

  await server.notify("javaLayout/trustGranted", {});
  return {
    "javaLayout/layoutsChanged": observeJson(edited()),
    "javaLayout/windowFocused": holding({ "a look at the disk": report.includes("unwatched") }),
    "javaLayout/askBuildTool, after javaLayout/trustGranted": await observeRequest(server, "askBuildTool", { uri }),
  };
}

async function observeSettings(server: TestServer): Promise<Observation> {
  const shown = server.messages().length;
  await server.configure({
    ...{ vm: "hotspot-11", wordSize: 32, vmOptions: "-Xmx1g", release: 8, jdk: "", encoding: "UTF-8" },
    classpath: ["legacy"],
    sourcepath: [tempFolder({ "far/Away.java": "package far; public class Away {}" })],
    ...{ hints: { classes: true, fields: false }, hover: false, cacheLineSize: 128, holeWarningBytes: 2 },
    diagnostics: { "size-budget": "hint", "padding-hole": "off" },
  });
  const uri = server.uriOf(LOST);
  await server.open(LOST);
  const profile = await server.request<{ vm: { id: string }; bits: number; options: string }>("javaLayout/profile", {
    uri,
  });
  const { diagram } = await server.request<{ diagram?: { cacheLineSize: number } }>("javaLayout/view/layout", { uri });
  const budgetHint = server.diagnostics(ORDER, (all) =>
    all.some((it) => it.code === "size-budget" && it.severity === 4),
  );
  return holding({
    vm: profile.vm.id === "hotspot-11",
    wordSize: profile.bits === 32,
    vmOptions: profile.options === "-Xmx1g",
    sourcepath: diagram,
    cacheLineSize: diagram?.cacheLineSize === 128,
    hints: (await server.hints(LOST)).length === 1,
    hover: (await server.hover(LOST, "Lost")) === undefined,
    diagnostics: await orNothing(budgetHint),
    "no complaint": server.messages().length === shown,
  });
}

export async function observeServer(): Promise<Observations> {
  let observed: Observations = {};
  const settings = { vm: "hotspot-25", client: { trusted: false, hasCommands: true } };
  await withServer({ files: { ...FILES, ...MAVEN }, settings }, async (server) => {
    await server.open(ORDER);
    observed = {
      capabilities: holding(server.capabilities),
      ...(await observeRequests(server)),
      ...(await observeNotifications(server)),
      "the effects of settings": await observeSettings(server),
    };
  });
  return observed;
}
