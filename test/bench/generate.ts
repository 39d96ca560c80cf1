import type { Files } from "../support/project";

const TYPES = ["int", "byte", "long", "String", "List<String>", "short", "double[]"];
const FILES_IN_PACKAGE = 50;
const FILES_IN_MODULE = 500;

/** Ten lines: a field, its comment and a method that uses it. */
function member(index: number) {
  const type = TYPES[index % TYPES.length];
  return `  /** Value ${index}. */
  private ${type} value${index};

  public ${type} swap${index}(${type} next) {
    ${type} last = value${index};
    if (String.valueOf(next).isEmpty()) throw new IllegalArgumentException("empty {");
    value${index} = next;
    return last;
  }

`;
}

export function classText(name: string, members: number, superclass = "Object") {
  return `class ${name} extends ${superclass} {\n${Array.from({ length: members }, (_, index) => member(index)).join("")}}\n`;
}

export const fileText = (packageName: string, body: string) =>
  `package ${packageName};\n\nimport java.util.*;\n\n${body}`;

/** Files of about this many lines, in classes of 100. */
export function largeFiles(count: number, lines: number): Files {
  const classes = Array.from({ length: lines / 100 }, (_, index) => classText(`C${index}`, 10));
  const packages = Array.from({ length: count }, (_, index) => `large${index}`);
  return Object.fromEntries(packages.map((name) => [`${name}/C0.java`, fileText(name, classes.join("\n"))]));
}

/** A Maven build of many modules. Each package's classes extend its first. */
export function workspace(fileCount: number): Files {
  const files: Files = {};
  const modules = new Set<string>();
  for (let index = 0; index < fileCount; index++) {
    const module = `m${Math.floor(index / FILES_IN_MODULE)}`;
    const first = index - (index % FILES_IN_PACKAGE);
    const text = classText(`C${index}`, 3, index === first ? "Object" : `C${first}`);
    files[`${module}/src/main/java/app/p${first}/C${index}.java`] = fileText(`app.p${first}`, text);
    modules.add(module);
  }
  const pom = (name: string, body: string) =>
    `<project><groupId>app</groupId><artifactId>${name}</artifactId><version>1</version>${body}</project>`;
  const parent = "<parent><groupId>app</groupId><artifactId>root</artifactId><version>1</version></parent>";
  for (const module of modules) files[`${module}/pom.xml`] = pom(module, parent);
  files["pom.xml"] = pom(
    "root",
    `<modules>${[...modules].map((name) => `<module>${name}</module>`).join("")}</modules>`,
  );
  return files;
}

/** Chains of classes, one a file, with each chain's last class under `leaves`. */
export function hierarchies(count: number, depth: number): Files {
  const files: Files = {};
  for (let chain = 0; chain < count; chain++) {
    for (let level = 0; level < depth; level++) {
      const text = classText(`C${level}`, 3, level === 0 ? "Object" : `C${level - 1}`);
      files[`h${chain}/C${level}.java`] = fileText(`h${chain}`, `public ${text}`);
    }
    files[`leaves/Leaf${chain}.java`] = fileText("leaves", classText(`Leaf${chain}`, 1, `h${chain}.C${depth - 1}`));
  }
  return files;
}
