import {
  ACC_STATIC,
  ACC_SYNTHETIC,
  ACC_VOLATILE,
  NEWEST_RELEASE,
  type CompiledField,
} from "../classfile/compiled-class";
import type { Profile } from "../vm/types";
import { contendedAnnotations } from "./contended";
import { kindOfType } from "../vm/placement";
import type { Level } from "./levels";
import type { Reason, ResolvedField } from "./resolved-class";
import type { CompiledSymbol } from "./symbols/compiled-symbol";

export function compiledLevel({ compiled, file }: CompiledSymbol, profile: Profile): Level {
  const { contendedAnnotation } = compiled;
  const isKnown =
    file === undefined || !contendedAnnotation || contendedAnnotations(profile).includes(contendedAnnotation);
  const vmClass = {
    name: compiled.name,
    fields: compiled.fields
      .filter(({ access }) => !(access & ACC_STATIC))
      .map((field) => compiledField(field, isKnown)),
    contended: compiled.contended && isKnown,
    hasContendedStatics:
      isKnown && compiled.fields.some((field) => field.access & ACC_STATIC && field.contendedGroup !== undefined),
    declaresFinalizer: compiled.methods.some(
      ({ name, parameterTypes }) => name === "finalize" && parameterTypes.length === 0,
    ),
    unaligned: compiled.unaligned,
  };
  const stub: Reason = {
    message: `${compiled.name} comes from the API stubs in ${file}, which leave out private fields, so objects may be larger. Put the real class on the class path.`,
    remedy: "classpath",
  };
  const newer: Reason = {
    message: `${compiled.name} was compiled for Java ${compiled.unknownRelease}, and is read as a class of Java ${NEWEST_RELEASE}. A newer Java Layout Lens may know more.`,
    remedy: "jdk",
  };
  // A class of another JDK has a reason of its own.
  const isNewer = compiled.unknownRelease !== undefined && file !== undefined;
  return { vmClass, reasons: [...(compiled.isStub ? [stub] : []), ...(isNewer ? [newer] : [])] };
}

function compiledField(
  { name, type, access, contendedGroup, contendedGroupIndex }: CompiledField,
  mayBeContended: boolean,
): ResolvedField {
  const isSynthetic = (access & ACC_SYNTHETIC) !== 0;
  return {
    name,
    type,
    kind: kindOfType(type),
    origin: isSynthetic ? "compiler" : "source",
    isVolatile: (access & ACC_VOLATILE) !== 0,
    ...(mayBeContended && { contendedGroup, contendedGroupIndex }),
    purpose: isSynthetic ? syntheticPurpose(name) : undefined,
  };
}

function syntheticPurpose(name: string): string {
  if (/^(val\$)*this\$/.test(name)) return "the enclosing instance, added by the compiler";
  if (!name.startsWith("val$")) return "added by the compiler";
  return `a copy of the local variable ${name.replace(/^(val\$)+/, "")}, added by the compiler`;
}
