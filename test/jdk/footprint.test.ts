import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { dirname, join } from "node:path";
import { footprintOf } from "../../server/src/service/footprint";
import { LayoutService } from "../../server/src/service/layout-service";
import { findJdk, jdkAt } from "../../server/src/verify/find-jdk";
import { tempFolder, writeFiles } from "../support/project";
import { RandomNestings } from "./random-nestings";

const SEED = Number(process.env.FOOTPRINT_SEED ?? 1);
const NESTINGS = 250;
/** FOOTPRINT_JDK names the home of another JDK. */
const JDKS = process.env.FOOTPRINT_JDK ? [process.env.FOOTPRINT_JDK] : [17, 25];
const OPENED = "lang util util.concurrent util.concurrent.atomic util.concurrent.locks math time".split(" ");
const MODES = [
  { name: "no options", options: () => "" },
  { name: "wide references", options: () => "-XX:-UseCompressedOops -XX:ObjectAlignmentInBytes=16" },
  {
    name: "the other header and no compact Strings, where it has them",
    options: (version) =>
      `${version >= 25 ? `-XX:${version >= 27 ? "-" : "+"}UseCompactObjectHeaders` : ""} ${version > 8 ? "-XX:-CompactStrings" : ""}`.trim(),
  },
];

for (const wanted of JDKS) {
  describe(`random nestings, built on JDK ${wanted} from seed ${SEED}`, () => {
    const root = tempFolder({ "agent.txt": "Premain-Class: Weigher\n" });
    let jdk, nestings;

    before(async () => {
      jdk = await (typeof wanted === "string" ? jdkAt(wanted) : findJdk({ oldest: wanted, newest: wanted }));
      const random = new RandomNestings(SEED * 100 + jdk.version, jdk.version);
      nestings = Array.from({ length: NESTINGS }, (_, index) => random.any(1 + (index % 3)));
      writeFiles(root, { "Nestings.java": random.program(nestings), "classes/.keep": "" });
      const sources = ["Nestings.java", join(__dirname, "programs/Weigher.java")];
      execFileSync(jdk.javac, ["-nowarn", "-d", "classes", ...sources], { cwd: root, stdio: "pipe" });
      execFileSync(join(dirname(jdk.javac), "jar"), ["cfm", "agent.jar", "agent.txt", "-C", "classes", "."], {
        cwd: root,
      });
    });

    for (const mode of MODES) {
      it(`have the footprint that the JVM finds, with ${mode.name}`, () => {
        const vmOptions = mode.options(jdk.version);
        const opens = jdk.version > 8 ? OPENED.map((name) => `--add-opens=java.base/java.${name}=ALL-UNNAMED`) : [];
        const command = [
          ...vmOptions.split(" ").filter(Boolean),
          ...opens,
          "-javaagent:agent.jar",
          "-cp",
          "agent.jar",
          "Nestings",
        ];
        const measured = execFileSync(jdk.java, command, { cwd: root, stdio: "pipe" })
          .toString()
          .match(/^\d+\/\d+$/gm)!;
        assert.equal(measured.length, NESTINGS);

        const service = new LayoutService({ settings: { vm: `hotspot-${jdk.version}`, vmOptions } });
        const [near] = service.addInputs([join(root, "Nestings.java")]);
        const wrong = nestings.flatMap(({ type, givens }, index) => {
          const { bytes, objects, assumptions, misfits, reasons } = footprintOf(service, { type, givens, near });
          const found = [
            `${bytes}/${objects}`,
            ...[...assumptions, ...misfits, ...reasons].map(({ message }) => message),
          ].join(" ");
          return found === measured[index]
            ? []
            : [`n${index}: ${type} ${givens.join(" ")}: ${found}, not ${measured[index]}`];
        });
        assert.deepEqual(wrong, []);
      });
    }
  });
}
