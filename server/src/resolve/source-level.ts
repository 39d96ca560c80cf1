import type { FieldDeclaration } from "../java/declarations";
import { linesOf } from "../line-index";
import type { Profile } from "../vm/types";
import { lazyProperty } from "../caching";
import { contendedGroupOf, groupDoubts } from "./contended";
import { kindOfType } from "../vm/placement";
import type { Level } from "./levels";
import { mayNameBuilder } from "./lombok/builders";
import { isLazy } from "./lombok/field-defaults";
import { LAZY_GETTER_TYPE, lombokFields } from "./lombok/fields";
import type { ModuleCompiler } from "./module-compiler";
import type { Reason, ResolvedField } from "./resolved-class";
import { displayOf, lastSegment } from "./symbols/class-symbol";
import { adviceOnMissing } from "./symbols/missing-types";
import { enclosingClasses, erasure } from "./symbols/scope";
import type { SourceClass } from "./symbols/source-class";
import { tooDeep, unlessTooDeep } from "./too-deep";

/** The fields that a class's class file will have, in their order there. */
export function sourceLevel(type: SourceClass, profile: Profile, compiler: ModuleCompiler): Level {
  const { declaration, file } = type;
  const written = compiler.declaredFieldsOf(type);
  const byCompiler = unlessTooDeep(() => compiler.fieldsOf(type)) ?? {
    fields: [],
    reasons: [tooDeep(type, "the fields that the compiler adds are not counted")],
  };
  const vmClass = {
    name: type.name,
    fields: [
      ...lombokFields(type, compiler.isEcj),
      ...written.map((field) => writtenField(field, type, profile)),
      ...byCompiler.fields,
    ],
    contended: contendedGroupOf(declaration, file, profile) !== undefined,
    hasContendedStatics: declaration.fields.some(
      (field) => field.isStatic && contendedGroupOf(field, file, profile) !== undefined,
    ),
    declaresFinalizer: declaration.methods.some(
      ({ name, parameters }) => name === "finalize" && parameters.length === 0,
    ),
    unaligned: declaration.annotations.some(({ name }) => lastSegment(name) === "NoFieldAlignments"),
  };
  return {
    vmClass,
    reasons: [
      ...unreadableText(type),
      ...groupDoubts(type, vmClass.fields, profile),
      ...interfaceDoubts(type),
      ...byCompiler.reasons,
    ],
  };
}

/** Whether the code or the members around a class can decide its fields, its superclass or its certainty. */
export function restsOnOtherMembers(type: SourceClass): boolean {
  const { placement, name, superclass } = type.declaration;
  const mayBeBuilder = placement === "member" && mayNameBuilder(type, name);
  const mayExtendBuilder =
    !!superclass && mayNameBuilder(type, superclass.name) && typeof type.superclass() === "string";
  return (
    type.isInner ||
    mayBeBuilder ||
    mayExtendBuilder ||
    enclosingClasses(type.scope).some(({ site }) => site !== undefined)
  );
}

/** Hints do not show a field's type, and finding it may read other files. */
const withType = lazyProperty<"type", string>("type");

function writtenField(declaration: FieldDeclaration, { file, scope }: SourceClass, profile: Profile): ResolvedField {
  const lazy = isLazy(file, declaration);
  let type = lazy ? LAZY_GETTER_TYPE : undefined;
  const field: Omit<ResolvedField, "type"> = {
    name: declaration.name,
    kind: lazy || declaration.type.dimensions > 0 ? "reference" : kindOfType(declaration.type.name),
    origin: "source",
    source: { unit: file.unit, declaration },
    isVolatile: declaration.modifiers.includes("volatile"),
    contendedGroup: contendedGroupOf(declaration, file, profile),
    purpose: lazy ? "turned into an AtomicReference by Lombok's lazy getter" : undefined,
  };
  return withType(field, () => (type ??= displayOf(erasure(scope, declaration.type))));
}

function interfaceDoubts(type: SourceClass): Reason[] {
  const name = type.assumedInterface();
  if (name === undefined) return [];
  const message = `${name} was not found, and is assumed to be an interface. ${adviceOnMissing(type, name)}`;
  return [{ message, remedy: "classpath" }];
}

function unreadableText({ declaration, file, name }: SourceClass): Reason[] {
  const [first] = declaration.unreadable;
  if (!first) return [];
  const line = linesOf(file.unit).positionAt(first.start).line + 1;
  const message =
    first.start === first.end
      ? `The braces of ${name} do not match near line ${line}, so its members were told apart by their indentation. Finish the code there.`
      : `Line ${line} of ${name} is unfinished, and is assumed to declare no field. Finish the code there.`;
  return [{ message, remedy: "source" }];
}
