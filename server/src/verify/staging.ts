import { copyFile, mkdir, readdir, stat, symlink, writeFile } from "node:fs/promises";
import { basename, dirname, join, resolve } from "node:path";
import type { SourceUnit } from "../java/declarations";
import { entryOfClass } from "../disk/containers/class-container";

// Puts the user's files in a temporary folder, in the shape that javac and a class loader need.

/** Writes the text that we read, saved or not, in ASCII: javac then needs neither its encoding nor the disk. */
export async function stageSource({ file, text, types }: SourceUnit, folder: string): Promise<string> {
  const publicType = types.find(({ modifiers }) => modifiers.includes("public"));
  const [ownName] = /^[^\\/:?#]+(?=\.java$)/i.exec(basename(file)) ?? [];
  const staged = join(folder, `${publicType?.name ?? ownName ?? types[0]?.name}.java`);
  const escape = (letter: string): string => `\\u${letter.charCodeAt(0).toString(16).padStart(4, "0")}`;
  await mkdir(folder, { recursive: true });
  await writeFile(staged, text.replace(/^\uFEFF/, "").replace(/[\u0080-\uffff]/g, escape));
  return staged;
}

/** javac takes a module-info.java on the source path as the module to compile, and then ignores the class path. */
export async function withoutModuleInfo(root: string, folder: string): Promise<string> {
  const names = await readdir(root).catch((): string[] => []);
  if (!names.includes("module-info.java")) return root;
  await mkdir(folder, { recursive: true });
  for (const name of names) {
    const isFolder = (await stat(join(root, name)).catch(() => undefined))?.isDirectory();
    // A junction needs no privilege on Windows.
    if (isFolder) await symlink(join(root, name), join(folder, name), "junction");
  }
  return folder;
}

/** Copies a class file to where its name says, and returns the roots under which its relatives may be. */
export async function stageClassFile(file: string, binaryName: string, folder: string): Promise<string[]> {
  const steps = binaryName.split(".");
  // The name comes from the file, and must not lead out of the folder.
  if (steps.some((step) => step === "" || /[\\:\0]/.test(step))) return [];
  const staged = join(folder, entryOfClass(binaryName));
  await mkdir(dirname(staged), { recursive: true });
  await copyFile(file, staged);
  return [folder, resolve(file, ...steps.map(() => ".."))];
}
