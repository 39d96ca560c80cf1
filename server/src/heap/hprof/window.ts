import type { ElementKind } from "../../vm/types";

/** The format's numbers for the types of values. */
export const TYPE = { reference: 2, boolean: 4, char: 5, float: 6, double: 7, byte: 8, short: 9, int: 10, long: 11 };

export const KIND_OF_TYPE: readonly ElementKind[] = Object.entries(TYPE).reduce<ElementKind[]>(
  (kinds, [kind, type]) => {
    kinds[type] = kind as ElementKind;
    return kinds;
  },
  [],
);

const PRIMITIVE_SIZES = [0, 0, 0, 0, 1, 2, 4, 8, 1, 2, 4, 8];
/** Twice the longest record that must be seen whole: a class with 65,535 constants, statics and fields. */
const CAPACITY = 5 * 2 ** 20;

/** The part of a dump that is being read. Records are handed on as offsets into it, so that none is copied. */
export class Window {
  readonly bytes = Buffer.allocUnsafeSlow(CAPACITY);
  readonly view = new DataView(this.bytes.buffer);
  idSize = 8;
  isAndroid = false;

  /** In the dump. 0 for a type that does not exist. */
  sizeOf(type: number): number {
    return type === TYPE.reference ? this.idSize : (PRIMITIVE_SIZES[type] ?? 0);
  }

  high(at: number): number {
    return this.idSize === 8 ? this.view.getInt32(at) : 0;
  }

  low(at: number): number {
    return this.view.getInt32(at + this.idSize - 4);
  }

  /** An id as one number. Addresses have fewer than 53 bits. */
  address(at: number): number {
    return (this.high(at) >>> 0) * 2 ** 32 + (this.low(at) >>> 0);
  }

  /** A `long` past 2^53 is rounded. A reference gives its address. */
  value(type: number, at: number): number {
    const { view } = this;
    switch (type) {
      case TYPE.int:
        return view.getInt32(at);
      case TYPE.long:
        return view.getInt32(at) * 2 ** 32 + view.getUint32(at + 4);
      case TYPE.boolean:
      case TYPE.byte:
        return view.getInt8(at);
      case TYPE.char:
        return view.getUint16(at);
      case TYPE.short:
        return view.getInt16(at);
      case TYPE.float:
        return view.getFloat32(at);
      case TYPE.double:
        return view.getFloat64(at);
      default:
        return this.address(at);
    }
  }
}
