import spawn from "cross-spawn";
import { readdirSync, rmSync } from "node:fs";
import path from "node:path";
import { JLAYOUT } from "../../scripts/paths";
import { tempFolder } from "../support/project";
import { inTurns, run, show, type Benchmark } from "./measure";

const JOL = "org.openjdk.jol:jol-core:0.17";

const SMALL = {
  "Order.java": "public class Order {\n  boolean paid;\n  long id;\n  String customer;\n  int quantity;\n}\n",
  "Print.java": `public class Print {
    public static void main(String[] names) throws Exception {
      System.out.println(org.openjdk.jol.info.ClassLayout.parseClass(Class.forName(names[0])).toPrintable());
    }
  }`,
};

function fetchJol(folder: string) {
  const args = ["--batch-mode", "--quiet", "dependency:copy", `-Dartifact=${JOL}`, `-DoutputDirectory=${folder}`];
  const { status, stdout, error } = spawn.sync("mvn", args, { cwd: folder, encoding: "utf8" });
  if (status !== 0) throw new Error(`Maven could not fetch ${JOL}: ${error?.message ?? stdout}`);
  return path.join(folder, "jol-core-0.17.jar");
}

export const smallFile: Benchmark = async ({ jdk }) => {
  const folder = tempFolder(SMALL);
  const file = path.join(folder, "Order.java");
  const classpath = [folder, fetchJol(folder)].join(path.delimiter);
  await run(jdk.javac, ["-cp", classpath, path.join(folder, "Print.java")]);
  const withJol = async () => {
    const compiled = await run(jdk.javac, [file]);
    const printed = await run(
      jdk.java,
      ["-Djdk.attach.allowAttachSelf", "-cp", classpath, "Print", "Order"],
      "Order.quantity",
    );
    return compiled.ms + printed.ms;
  };
  const again = async () => (await show([file], "quantity")).ms;
  const firstEver = () => {
    rmSync(path.join(path.dirname(JLAYOUT), "cache"), { recursive: true, force: true });
    return again();
  };
  const row = { baseline: "javac, then JOL 0.17", unit: "ms", target: 1 / 10 } as const;
  return [
    { work: "`jlayout show` on a small file, cold", ...row, ...(await inTurns(9, again, withJol)) },
    { work: "The same, the first time after installing", ...row, ...(await inTurns(9, firstEver, withJol)) },
  ];
};

export const wholeModule: Benchmark = async ({ jdk, javaBase }) => {
  const sources = readdirSync(javaBase, { recursive: true, encoding: "utf8" }).filter((name) => name.endsWith(".java"));
  const folder = tempFolder({ files: sources.map((name) => JSON.stringify(path.join(javaBase, name))).join("\n") });
  const options = [
    "--patch-module",
    `java.base=${javaBase}`,
    "-proc:none",
    "-nowarn",
    "-d",
    path.join(folder, "classes"),
  ];
  const javac = await run(jdk.javac, [...options, `@${path.join(folder, "files")}`], "", true);
  const ours = await show([javaBase], "java.util.concurrent.ConcurrentHashMap$Node", true);
  const work = `\`jlayout show\` on java.base, ${sources.length.toLocaleString("en")} files`;
  const baseline = "javac compiling it";
  return [
    { work: `${work}: time`, baseline, unit: "ms", measured: ours.ms, against: javac.ms, target: 1 / 4 },
    {
      work: `${work}: peak memory`,
      baseline,
      unit: "MB",
      measured: ours.megabytes,
      against: javac.megabytes,
      target: 1 / 3,
    },
  ];
};
