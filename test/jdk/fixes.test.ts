import assert from "node:assert/strict";
import { join } from "node:path";
import fc from "fast-check";
import { addBudgetFix } from "../../server/src/advice/source/budget-comments";
import { suppressionFixes } from "../../server/src/advice/source/suppression";
import { findJdk } from "../../server/src/verify/find-jdk";
import { compile } from "../../server/src/verify/javac";
import { measure } from "../../server/src/verify/measure";
import { runTool } from "../../server/src/verify/run-tool";
import { tempFolder } from "../support/project";
import { randomSource } from "../unit/advice/random-class";
import { applied, findingsIn, IN_ORDER, layoutsOf } from "../unit/advice/support";

/** Prints the fields of the object that each package's `Holder` makes. */
const MAIN = `import java.lang.reflect.*;
import java.util.*;
public class Main {
  public static void main(String[] packages) throws Exception {
    for (String name : packages) {
      Constructor<?> holder = Class.forName(name + ".Holder").getDeclaredConstructor();
      Method make = holder.getDeclaringClass().getDeclaredMethod("make");
      AccessibleObject.setAccessible(new AccessibleObject[] {holder, make}, true);
      Object subject = make.invoke(holder.newInstance());
      Map<String, Object> values = new TreeMap<>();
      for (Field field : subject.getClass().getDeclaredFields()) {
        field.setAccessible(true);
        Object value = field.get(subject);
        if (!field.isSynthetic()) values.put(field.getName(), value instanceof Character ? (Object) (int) (char) value : value);
      }
      System.out.println(name + " " + values);
    }
  }
}`;

/** Each fix of each kind that is offered on the source. */
function fixesOf(source: string, vm: string) {
  return [IN_ORDER, { vm, release: 17 }].flatMap((setup) => {
    const layouts = layoutsOf(source, setup);
    const subject = layouts.classes.find(({ name }) => name === "Holder$Subject")!;
    const findings = findingsIn(source, setup).filter(({ className }) => className === subject.name);
    const silencing = findings
      .slice(-1)
      .flatMap(({ code, place }) => suppressionFixes(subject, code, place!).slice(0, 1));
    const fixes = [
      ...findings.flatMap((finding) => finding.fixes),
      ...silencing,
      addBudgetFix(layouts, subject) ?? [],
    ].flat();
    return [...new Set(fixes)].map((fix) => ({ fix, isForThisJvm: setup.vm === vm }));
  });
}

describe("fixed sources", () => {
  it("compile, build the same objects, and save in a real JVM what was promised", async () => {
    const jdk = await findJdk({ oldest: 17 });
    const files: Record<string, string> = { "Main.java": MAIN };
    const add = (name: string, source: string) => (files[`${name}/Holder.java`] = `package ${name}; ${source}`);
    const cases = fc.sample(randomSource, { seed: 9, numRuns: 120 }).flatMap((source, index) => {
      add(`p${index}`, source);
      return fixesOf(source, `hotspot-${jdk.version}`).map((offered, number) => {
        const after = `p${index}_${number}`;
        add(after, applied(source, offered.fix));
        return { ...offered, before: `p${index}`, after };
      });
    });
    for (const title of [/^Reorder/, /^Make Subject static/, /^Raise/, /^Add a size/, /^Suppress/]) {
      assert.ok(cases.filter(({ fix }) => title.test(fix.title)).length >= 10, `few fixes match ${title}`);
    }

    const root = tempFolder(files);
    const output = join(root, "classes");
    const compiled = await compile(jdk, {
      sources: Object.keys(files).map((file) => join(root, file)),
      output,
      release: 17,
    });
    assert.ok(compiled.ok, compiled.output);
    const packages = [...new Set(cases.flatMap(({ before, after }) => [before, after]))];
    const run = await runTool(jdk.java, ["-cp", output, "Main", ...packages], root);
    assert.ok(run.ok, run.output);
    const values = new Map(run.output.split(/\r?\n/).map((line) => line.split(/ (.*)/, 2) as [string, string]));
    const measured = await measure(jdk, {
      classes: packages.map((name) => `${name}.Holder$Subject`),
      classpath: [output],
    });
    const sizeIn = (name: string) => measured.find((each) => each.name === `${name}.Holder$Subject`)!.size;

    for (const { before, after, fix, isForThisJvm } of cases) {
      const sources = `${fix.title}\n${files[`${before}/Holder.java`]}\n${files[`${after}/Holder.java`]}`;
      assert.equal(values.get(after) ?? "no values", values.get(before), sources);
      if (isForThisJvm) assert.equal(sizeIn(before) - sizeIn(after), fix.savedBytes, sources);
    }
  });
});
