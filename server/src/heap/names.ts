import { PRIMITIVE_DESCRIPTORS } from "../classfile/descriptors";

export const STRING = "java.lang.String";
export const CLASS = "java.lang.Class";
export const STACK_CHUNK = "jdk.internal.vm.StackChunk";

/** `byte[]` for `[B`. Any other name stays as it is. */
export function javaName(name: string): string {
  const [, brackets, primitive, className] = /^(\[+)(?:([ZBCSIFJD])|L(.+);)$/.exec(name) ?? [];
  return brackets ? `${className ?? PRIMITIVE_DESCRIPTORS[primitive ?? ""]}${"[]".repeat(brackets.length)}` : name;
}

/** Lambdas and other classes made at run time have an address or a number after a slash. */
export function isGenerated(name: string): boolean {
  return /\/|\$\$Lambda/.test(name);
}

/** A class of the JDK or of Android. */
export function isPlatforms(name: string): boolean {
  return /^(?:java|javax|jdk|sun|android|dalvik|libcore|com\.sun\.(?:management|jmx|org|net|crypto|security|proxy))\./.test(
    name,
  );
}

/** A class whose source the user, or a library's author, could change. */
export function isProgramsOwn(name: string): boolean {
  return !name.endsWith("[]") && !isPlatforms(name) && !isGenerated(name);
}
