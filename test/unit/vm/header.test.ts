import fc from "fast-check";
import assert from "node:assert/strict";
import { InputError } from "../../../server/src/errors";
import { headerOf } from "../../../server/src/service/header";
import { LayoutService } from "../../../server/src/service/layout-service";
import { decodeWord } from "../../../server/src/vm/header/decode-word";
import { loadVectors } from "../../vectors/load";
import { ALL_PROFILES, profile } from "./support";

const decode = (spec, text) => decodeWord(profile(spec).headerFormat, text);
const facts = ({ state, hash, age }) => ({ state, hash, age });

describe("mark words read from live objects", () => {
  const STATES = { new: "unlocked", hashed: "unlocked", aged: "unlocked", locked: "locked", inflated: "monitor" };
  const BIASED_STATES = { ...STATES, new: "biasable", locked: "biased" };

  for (const { vm, bits, options, words } of loadVectors("mark-words").cases) {
    it(`are decoded on ${vm}:${bits} ${options}`, () => {
      const biased = ["hotspot-8", "hotspot-11"].includes(vm) && !options.includes("-UseBiasedLocking");
      const keepsBits = vm === "hotspot-27" || options.includes("+UseCompactObjectHeaders");
      for (const { what, word, hash, age } of words) {
        const decoded = decode(`${vm}:${bits} ${options}`, word);
        assert.equal(decoded.state, (biased ? BIASED_STATES : STATES)[what], word);
        assert.equal(decoded.note, undefined, word);
        if (what === "inflated") assert.equal(decoded.age, keepsBits ? 0 : undefined, word);
        else assert.equal(decoded.hash, hash, word);
        if (STATES[what] === "unlocked") assert.equal(decoded.age, age ?? 0, word);
      }
    });
  }
});

describe("a pasted word", () => {
  for (const text of [
    "01 25 b2 74 65 00 00 00",
    "01 25 B2 74\r\n65 00 00 00\r\n",
    "01 25 b2 74 65 00 00 00 05 00 00 f8",
    "0x0000006574b22501",
    " 6574B22501 ",
    "0x65_74b2_2501L",
    "  0   8        (object header: mark)     0x0000006574b22501 (hash: 0x6574b225; age: 0)",
    "OFF SZ\n0 8 (object header: mark) 0x0000006574b22501 (hash)\n8 4 (object header: class) 0x00001000\n12 4 int A.a 0",
    `OFFSET  SIZE   TYPE DESCRIPTION  VALUE
      0     4        (object header)           01 25 b2 74 (00000001 00100101 10110010 01110100) (1957831937)
      4     4        (object header)           65 00 00 00 (01100101 00000000 00000000 00000000) (101)
      8     4        (object header)           05 00 00 f8 # klass`,
    "0 4 (object header) 01 25 b2 74 (00000001) (1) 4 4 (object header) 65 00 00 00 (01100101) (101)",
  ]) {
    it(`is read from ${JSON.stringify(text.slice(0, 60))}`, () => {
      assert.deepEqual(facts(decode("hotspot-11", text)), { state: "unlocked", hash: 1702146597, age: 0 });
    });
  }

  it("gives no hash from half a word", () => {
    const decoded = decode("hotspot-11", "19 25 b2 74");
    assert.deepEqual(facts(decoded), { state: "unlocked", hash: undefined, age: 3 });
    assert.match(decoded.note, /Only 4 of/);
  });

  it("is noticed when it comes from another profile", () => {
    assert.match(decode("hotspot-25", "0x00172946c9d98001").note, /another VM or other options/);
  });

  it("is refused when it is none, or too wide", () => {
    assert.throws(() => decode("hotspot-17", "hello"), /not a header word/);
    assert.throws(() => decode("hotspot-17:32", "0x6574b22501"), /32 bits/);
  });

  it("never crashes the reader", () => {
    const pieces = fc.constantFrom("0x", "01", "f", " ", "\n", "_", "(object header)", "(", "#", ",", "ffffffff");
    const check = (spec, parts) => {
      try {
        assert.ok(decode(spec, parts.join("")).state);
      } catch (error) {
        assert.ok(error instanceof InputError, error);
      }
    };
    fc.assert(fc.property(fc.constantFrom(...ALL_PROFILES), fc.array(pieces), check), { seed: 1, numRuns: 500 });
  });

  const OTHER_WORDS = [
    ["art", "0x80abcdef", "hashed", { hash: "11259375" }],
    ["art", "0x00020007", "locked", { owner: "7", count: "2" }],
    ["art", "0x10000000", "unlocked", { collector: "1" }],
    ["art", "0x40000009", "monitor", { monitor: "9" }],
    ["dalvik", "0x0008002a", "locked", { owner: "5", count: "1", "hash state": "1" }],
    ["dalvik", "0x40001239", "monitor", { monitor: "0x40001238" }],
    ["jnode:32", "0x00000616", "locked", { owner: "3", count: "1", finalized: "1", colour: "2" }],
    ["jnode:64", "0x80000010", "monitor", {}],
    ["openj9", "0x00a1b200", "locked", { owner: "0xa1b200" }],
    ["electrical-fire:32", "0x00000015", "unlocked", { hash: "5" }],
    ["electrical-fire:32", "0x00001002", "contended", { "saved word": "0x1000" }],
  ];
  for (const [spec, word, state, values] of OTHER_WORDS) {
    it(`${word} is ${state} on ${spec}`, () => {
      const decoded = decode(spec, word);
      assert.equal(decoded.state, state);
      for (const [name, value] of Object.entries(values)) {
        assert.equal(decoded.fields.find((field) => field.name === name).value, value);
      }
    });
  }
});

describe("a word with JOL's label", () => {
  const BIASABLE = "  0   8        (object header: mark)     0x0000000000000005 (biasable; age: 0)";
  const HASHED = "  0   8        (object header: mark)     0x0000001234567801 (hash: 0x12345678; age: 0)";
  const read = (word, vm?) => {
    const service = new LayoutService({ settings: { vm }, onProblem: ({ message }) => assert.fail(message) });
    return headerOf(service, undefined, word);
  };

  it("is read in the form that fits the label, with a note", () => {
    assert.deepEqual(facts(read(BIASABLE).decoded), { state: "biasable", hash: undefined, age: 0 });
    const { profile: fitting, decoded } = read(HASHED);
    assert.deepEqual([fitting.id, decoded.hash], ["hotspot-21", 0x12345678]);
    assert.match(decoded.note, /JOL's label does not fit HotSpot 25/);
  });

  it("is read for the VM that the user chose, and the label is mentioned if it differs", () => {
    const { profile: chosen, decoded } = read(HASHED, "hotspot-25");
    assert.deepEqual([chosen.id, decoded.hash], ["hotspot-25", 0x2468acf]);
    assert.match(decoded.note, /label says otherwise: hash: 0x12345678; age: 0\. That fits HotSpot 21/);
    assert.equal(read(HASHED, "hotspot-17").decoded.note, undefined);
  });
});

describe("every header format", () => {
  it("covers each word's bits once in each state", () => {
    for (const spec of ALL_PROFILES) {
      for (const { size, states } of profile(spec).headerFormat.words) {
        for (const { name, fields } of states) {
          assert.equal(fields[0].shift + fields[0].width, size * 8, `${spec} ${name}`);
        }
      }
    }
  });
});
