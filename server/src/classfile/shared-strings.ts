import { InputError } from "../errors";
import { checkEntrySize } from "./archive";
import { ByteReader } from "./byte-reader";
import { skipConstant, UTF8_TAG } from "./constant-pool";

const SHARED_TEXT_TAG = 23;
const SHARED_DESCRIPTOR_TAG = 25;
const LONGEST_CONSTANT = 0xffff;

type StringTable = (offset: number) => Buffer;

/** Undoes `jlink --compress=1`, which moves the texts of a constant pool to the image's table of strings. */
export function restoreSharedStrings(bytes: Buffer, stringAt: StringTable): Buffer {
  const reader = new ByteReader(bytes);
  reader.skip(8);
  const count = reader.u2();
  const parts = [bytes.subarray(0, reader.position)];
  let restored = 0;
  for (let index = 1; index < count;) {
    const start = reader.position;
    const tag = reader.u1();
    if (tag === SHARED_TEXT_TAG || tag === SHARED_DESCRIPTOR_TAG) {
      const shared = stringAt(readOffset(reader));
      const text = tag === SHARED_TEXT_TAG ? shared : fillDescriptor(shared, reader.take(readOffset(reader)), stringAt);
      checkEntrySize((restored += text.length));
      parts.push(Buffer.of(UTF8_TAG, text.length >> 8, text.length & 0xff), text);
      index++;
    } else {
      index += skipConstant(reader, tag);
      parts.push(bytes.subarray(start, reader.position));
    }
  }
  return Buffer.concat([...parts, reader.take(reader.remaining)]);
}

/** The shared form of a descriptor has a bare `L` for each class, whose package and name are listed apart. */
function fillDescriptor(shape: Buffer, offsets: Buffer, stringAt: StringTable): Buffer {
  if (offsets.length === 0) return shape;
  const reader = new ByteReader(offsets);
  const nextString = (): string => stringAt(readOffset(reader)).toString("latin1");
  let length = shape.length;
  const descriptor = shape.toString("latin1").replaceAll("L", () => {
    const packageName = nextString();
    const className = `${packageName && `${packageName}/`}${nextString()}`;
    if ((length += className.length) > LONGEST_CONSTANT) throw new InputError("its shared strings are damaged");
    return `L${className}`;
  });
  return Buffer.from(descriptor, "latin1");
}

/** With the top bit set, the next two bits count the bytes and the other five start the value. Else it has four bytes. */
function readOffset(reader: ByteReader): number {
  const lead = reader.u1();
  const isShort = lead >= 0x80;
  let value = isShort ? lead & 0x1f : lead;
  for (let left = isShort ? (lead >> 5) & 3 : 4; left > 1; left--) value = value * 256 + reader.u1();
  return value;
}
