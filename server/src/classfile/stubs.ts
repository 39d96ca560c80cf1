import { ByteReader } from "./byte-reader";
import type { ClassStructure, Member } from "./class-structure";
import { ACC_ABSTRACT, ACC_NATIVE } from "./compiled-class";
import type { ConstantPool } from "./constant-pool";

const ACONST_NULL = 0x01;
const LDC = 0x12;
const LDC_W = 0x13;
const INVOKESPECIAL = 0xb7;
const ATHROW = 0xbf;

/** Whether a tool reduced the class to its API. Such tools drop private fields too. */
export function isStub({ methods, pool }: ClassStructure): boolean {
  return methods.some((method) => !(method.access & (ACC_ABSTRACT | ACC_NATIVE)) && hasStubBody(method, pool));
}

/** ct.sym and header jars have no code, android.jar throws "Stub!", and other tools make constructors `throw null`. */
function hasStubBody(method: Member, pool: ConstantPool): boolean {
  const attribute = method.attributes.get("Code");
  if (!attribute) return true;
  const reader = new ByteReader(attribute);
  reader.skip(4);
  const code = reader.take(reader.u4());
  if (code.at(-1) !== ATHROW) return false;
  if (code.length === 2) return method.name === "<init>" && code[0] === ACONST_NULL;
  if (code.at(-4) !== INVOKESPECIAL) return false;
  if (code.at(-6) === LDC && pool.stringLiteral(code.readUInt8(code.length - 5)) === "Stub!") return true;
  return code.at(-7) === LDC_W && pool.stringLiteral(code.readUInt16BE(code.length - 6)) === "Stub!";
}
