import { InputError } from "../errors";
import { readAnnotations, type CompiledAnnotation } from "./annotations";
import {
  listIn,
  readClassStructure,
  releaseOfClassFile,
  type Attributes,
  type ClassStructure,
  type Member,
} from "./class-structure";
import {
  ACC_INTERFACE,
  ACC_STRICT_INIT,
  ACC_SYNTHETIC,
  FLATTENING_ANNOTATIONS,
  NEWEST_RELEASE,
  type CompiledClass,
  type CompiledField,
} from "./compiled-class";
import type { ConstantPool } from "./constant-pool";
import { methodOfDescriptor, typeOfDescriptor } from "./descriptors";
import { memoized } from "../caching";
import { isStub } from "./stubs";

const FIRST_WITH_VALUE_CLASSES = 28;
/** Without value classes this is `ACC_SUPER`, which means nothing any more. */
const ACC_IDENTITY = 0x20;
const CONTENDED = ["Ljdk/internal/vm/annotation/Contended;", "Lsun/misc/Contended;"];
const NO_FIELD_ALIGNMENTS = "Lorg/jnode/annotation/NoFieldAlignments;";

interface InnerClass {
  readonly name: string;
  readonly outer: string | undefined;
  readonly simpleName: string | undefined;
  readonly access: number;
}

/** Throws an `InputError` whose message completes "Cannot read FILE: ". */
export function readClass(bytes: Buffer): CompiledClass {
  const release = releaseOfClassFile(bytes);
  if (release <= NEWEST_RELEASE) return classOf(readClassStructure(bytes));
  try {
    return { ...classOf(readClassStructure(bytes)), unknownRelease: release };
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    throw new InputError(
      `it was compiled for Java ${release}, and read as one of Java ${NEWEST_RELEASE} ${error.message}`,
    );
  }
}

function classOf(structure: ClassStructure): CompiledClass {
  const { name, pool, superclass, interfaces } = structure;
  const innerClasses = readInnerClasses(structure);
  const nesting = innerClasses.find((inner) => inner.name === name);
  const annotations = readAnnotations(structure.attributes, pool);
  const onClass = annotations.find(isContended);
  const fieldAnnotations = structure.fields.map((field) => readAnnotations(field.attributes, pool));
  const onFields = fieldAnnotations.map((list) => list.find(isContended));
  // One long constant may be named by thousands of members, and must not be converted for each.
  const [typeOf, signatureOf] = [memoized(typeOfDescriptor), memoized(methodOfDescriptor)];
  const contended = onClass ?? onFields.find((annotation) => annotation);
  return {
    name,
    access: (nesting ?? structure).access & ~ACC_IDENTITY,
    ...(nesting?.outer && { memberOf: nesting.outer }),
    ...(superclass && { superclass }),
    interfaces,
    ...genericSignature(structure.attributes, pool),
    fields: structure.fields.map((field, index) =>
      fieldOf(field, typeOf(field.descriptor), onFields[index], structure),
    ),
    methods: structure.methods.filter(isCallable).map(({ name, access, descriptor, attributes }) => ({
      name,
      access,
      ...signatureOf(descriptor),
      ...(genericSignature(attributes, pool).signature?.startsWith("<") && { isGeneric: true }),
    })),
    memberTypes: innerClasses.flatMap(({ outer, simpleName, ...inner }) =>
      outer === name && simpleName ? [{ simpleName, ...inner }] : [],
    ),
    contended: onClass !== undefined,
    ...(contended && { contendedAnnotation: typeOfDescriptor(contended.descriptor) }),
    ...(annotations.some(({ descriptor }) => descriptor === NO_FIELD_ALIGNMENTS) && { unaligned: true }),
    ...(isStub(structure) && { isStub: true }),
    ...(hasValueFeatures(structure) && valueFactsOf(structure, [annotations, ...fieldAnnotations].flat(), typeOf)),
  };
}

/** In any other class file, a VM ignores the flags and the attribute that value classes brought. */
function hasValueFeatures({ release, isPreview }: ClassStructure): boolean {
  return isPreview && release >= FIRST_WITH_VALUE_CLASSES;
}

function valueFactsOf(
  { access, attributes, pool }: ClassStructure,
  annotations: readonly CompiledAnnotation[],
  typeOf: (descriptor: string) => string,
): Pick<CompiledClass, "isValue" | "loadableTypes" | "flatteningAnnotation"> {
  const flatteningAnnotation = annotations
    .map(({ descriptor }) => typeOf(descriptor))
    .find((type) => FLATTENING_ANNOTATIONS.includes(type));
  return {
    ...(!(access & (ACC_IDENTITY | ACC_INTERFACE)) && { isValue: true }),
    loadableTypes: listIn(attributes, "LoadableDescriptors", (reader) => typeOf(pool.text(reader.u2()))),
    ...(flatteningAnnotation && { flatteningAnnotation }),
  };
}

function readInnerClasses({ attributes, pool }: ClassStructure): InnerClass[] {
  return listIn(attributes, "InnerClasses", (reader) => {
    const [inner, outer, simpleName, access] = [reader.u2(), reader.u2(), reader.u2(), reader.u2()];
    return {
      name: pool.className(inner),
      outer: outer === 0 ? undefined : pool.className(outer),
      simpleName: simpleName === 0 ? undefined : pool.text(simpleName),
      access,
    };
  });
}

/** A VM loads a class whatever this attribute holds, and obfuscators garble it, so a bad one counts as absent. */
function genericSignature(attributes: Attributes, pool: ConstantPool): { signature?: string } {
  const bytes = attributes.get("Signature");
  return bytes?.length === 2 && pool.isText(bytes.readUInt16BE()) ? { signature: pool.text(bytes.readUInt16BE()) } : {};
}

function isContended(annotation: CompiledAnnotation): boolean {
  return CONTENDED.includes(annotation.descriptor);
}

/** Before Java 5, an attribute did the work of the synthetic flag. */
function accessOf(member: Member): number {
  return member.access | (member.attributes.has("Synthetic") ? ACC_SYNTHETIC : 0);
}

function fieldOf(
  member: Member,
  type: string,
  contended: CompiledAnnotation | undefined,
  structure: ClassStructure,
): CompiledField {
  const { pool } = structure;
  const field = {
    name: member.name,
    access: accessOf(member) & ~(hasValueFeatures(structure) ? 0 : ACC_STRICT_INIT),
    type,
    ...genericSignature(member.attributes, pool),
    isConstant: member.attributes.has("ConstantValue"),
  };
  if (!contended) return field;
  const contendedGroup = contended.textIndex === undefined ? "" : pool.text(contended.textIndex);
  return { ...field, contendedGroup, ...(contendedGroup && { contendedGroupIndex: contended.textIndex }) };
}

function isCallable(method: Member): boolean {
  return !method.name.startsWith("<") && !(accessOf(method) & ACC_SYNTHETIC);
}
