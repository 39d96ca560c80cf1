import { readAnnotations, type CompiledAnnotation } from "./annotations";
import { listIn, readClassStructure, type Attributes, type ClassStructure, type Member } from "./class-structure";
import { ACC_SYNTHETIC, type CompiledClass, type CompiledField } from "./compiled-class";
import type { ConstantPool } from "./constant-pool";
import { methodOfDescriptor, typeOfDescriptor } from "./descriptors";
import { memoized } from "../caching";
import { isStub } from "./stubs";

/** A later class file may hold what changes a layout, such as a value class, so it is refused rather than misread. */
const NEWEST_RELEASE = 27;

const ACC_SUPER = 0x20;
const CONTENDED = ["Ljdk/internal/vm/annotation/Contended;", "Lsun/misc/Contended;"];
const NO_FIELD_ALIGNMENTS = "Lorg/jnode/annotation/NoFieldAlignments;";

interface InnerClass {
  readonly name: string;
  readonly outer: string | undefined;
  readonly simpleName: string | undefined;
  readonly access: number;
}

/** Throws an `InputError` whose message completes "Cannot read FILE: ". */
export function readClass(bytes: Buffer, newestRelease = NEWEST_RELEASE): CompiledClass {
  const structure = readClassStructure(bytes, newestRelease);
  const { name, pool, superclass, interfaces } = structure;
  const innerClasses = readInnerClasses(structure);
  const nesting = innerClasses.find((inner) => inner.name === name);
  const annotations = readAnnotations(structure.attributes, pool);
  const onClass = annotations.find(isContended);
  const onFields = structure.fields.map((field) => readAnnotations(field.attributes, pool).find(isContended));
  // One long constant may be named by thousands of members, and must not be converted for each.
  const [typeOf, signatureOf] = [memoized(typeOfDescriptor), memoized(methodOfDescriptor)];
  const contended = onClass ?? onFields.find((annotation) => annotation);
  return {
    name,
    access: (nesting ?? structure).access & ~ACC_SUPER,
    ...(nesting?.outer && { memberOf: nesting.outer }),
    ...(superclass && { superclass }),
    interfaces,
    ...genericSignature(structure.attributes, pool),
    fields: structure.fields.map((field, index) => fieldOf(field, typeOf(field.descriptor), onFields[index], pool)),
    methods: structure.methods
      .filter(isCallable)
      .map(({ name, access, descriptor }) => ({ name, access, ...signatureOf(descriptor) })),
    memberTypes: innerClasses.flatMap(({ outer, simpleName, ...inner }) =>
      outer === name && simpleName ? [{ simpleName, ...inner }] : [],
    ),
    contended: onClass !== undefined,
    ...(contended && { contendedAnnotation: typeOfDescriptor(contended.descriptor) }),
    ...(annotations.some(({ descriptor }) => descriptor === NO_FIELD_ALIGNMENTS) && { unaligned: true }),
    ...(isStub(structure) && { isStub: true }),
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
  pool: ConstantPool,
): CompiledField {
  const field = {
    name: member.name,
    access: accessOf(member),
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
