import { inflateSync } from "node:zlib";
import { InputError } from "../errors";
import { checkEntrySize, expand, ExpansionBudget, readExactly, type Archive, type ByteSource } from "./archive";
import { ByteReader } from "./byte-reader";
import { decodeModifiedUtf8 } from "./constant-pool";
import { memoized } from "../caching";
import { restoreSharedStrings } from "./shared-strings";

const MAGIC = 0xcafedada;
const MAJOR_VERSION = 1;
const HEADER_SIZE = 28;
const COMPRESSED = { magic: 0xcafefafa, headerSize: 29, mostLayers: 4 };
const LONGEST_STRING = 0xffff;
/** The attributes of a resource, by their number from 1. The first four are offsets of strings. */
const ATTRIBUTES = ["module", "parent", "base", "extension", "offset", "storedSize", "size"] as const;

type Location = Record<(typeof ATTRIBUTES)[number], number>;

/** An image has the byte order of the machine that it was linked for. */
interface Image {
  u4(bytes: Buffer, at: number): number;
  u8(bytes: Buffer, at: number): number;
  readonly stringAt: (offset: number) => Buffer;
}

/** Opens a JDK's lib/modules. Its class files are named as in `java.base/java/lang/Object.class`. */
export function openJimage(source: ByteSource): Archive {
  const header = readExactly(source, 0, HEADER_SIZE);
  const littleEndian = header.readUInt32LE(0) === MAGIC;
  const image: Image = {
    u4: (bytes, at) => (littleEndian ? bytes.readUInt32LE(at) : bytes.readUInt32BE(at)),
    u8: (bytes, at) => Number(littleEndian ? bytes.readBigUInt64LE(at) : bytes.readBigUInt64BE(at)),
    stringAt: (offset) => terminatedString(strings, offset),
  };
  if (image.u4(header, 0) !== MAGIC) throw new InputError("it is not a Java runtime image");
  if (image.u4(header, 4) >>> 16 !== MAJOR_VERSION) throw new InputError("its image format is not supported");

  const tableSize = image.u4(header, 16) * 4;
  const offsets = readExactly(source, HEADER_SIZE + tableSize, tableSize);
  const attributes = readExactly(source, HEADER_SIZE + 2 * tableSize, image.u4(header, 20));
  const stringsStart = HEADER_SIZE + 2 * tableSize + attributes.length;
  const strings = readExactly(source, stringsStart, image.u4(header, 24));
  const locations = indexClasses(image, offsets, attributes);
  const budget = new ExpansionBudget();
  return {
    names: () => locations.keys(),
    read(name) {
      const location = locations.get(name);
      if (!location) return undefined;
      budget.spend(location, location.size);
      const start = stringsStart + strings.length + location.offset;
      const bytes = readExactly(source, start, location.storedSize || location.size);
      return location.storedSize ? decompress(image, bytes) : bytes;
    },
  };
}

function terminatedString(strings: Buffer, offset: number): Buffer {
  const end = strings.indexOf(0, offset);
  if (end < 0 || end - offset > LONGEST_STRING) throw new InputError("its table of names is damaged");
  return strings.subarray(offset, end);
}

function indexClasses(image: Image, offsets: Buffer, attributes: Buffer): Map<string, Location> {
  const textAt = memoized((offset: number): string => {
    const bytes = image.stringAt(offset);
    return decodeModifiedUtf8(bytes, 0, bytes.length);
  });
  const locations = new Map<string, Location>();
  for (let at = 0; at < offsets.length; at += 4) {
    const location = readLocation(new ByteReader(attributes, image.u4(offsets, at)));
    if (textAt(location.extension) !== "class") continue;
    const parent = textAt(location.parent);
    locations.set(`${textAt(location.module)}/${parent && `${parent}/`}${textAt(location.base)}.class`, location);
  }
  return locations;
}

/** Each attribute is a byte that holds its number and length, then a big-endian value. Number 0 ends the list. */
function readLocation(reader: ByteReader): Location {
  const location = { module: 0, parent: 0, base: 0, extension: 0, offset: 0, storedSize: 0, size: 0 };
  for (let lead = reader.u1(), previous = 0; lead >> 3 > previous; previous = lead >> 3, lead = reader.u1()) {
    let value = 0;
    for (let left = lead & 7; left >= 0; left--) value = value * 256 + reader.u1();
    const attribute = ATTRIBUTES[(lead >> 3) - 1];
    if (attribute) location[attribute] = value;
  }
  return location;
}

/** jlink may stack its compressors, each behind a header that names it. */
function decompress(image: Image, stored: Buffer): Buffer {
  let bytes = stored;
  for (let layer = 0; layer < COMPRESSED.mostLayers; layer++) {
    if (bytes.length < COMPRESSED.headerSize || image.u4(bytes, 0) !== COMPRESSED.magic) break;
    const size = image.u8(bytes, 12);
    checkEntrySize(size);
    const compressor = image.stringAt(image.u4(bytes, 20)).toString();
    const content = bytes.subarray(COMPRESSED.headerSize);
    if (compressor === "zip") bytes = expand(inflateSync, content, size);
    else if (compressor === "compact-cp") bytes = restoreSharedStrings(content, image.stringAt);
    else throw new InputError("its compression method is not supported");
  }
  return bytes;
}
