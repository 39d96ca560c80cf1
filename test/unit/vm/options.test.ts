import assert from "node:assert/strict";
import { InputError } from "../../../server/src/errors";
import { layoutOptionsOf } from "../../../server/src/vm/hotspot/layout-options";
import { createProfile, toggleCompressedReferences } from "../../../server/src/vm/registry";
import { chainOf, profile } from "./support";

function sizesOf(vm) {
  return [vm.layOut(chainOf()).header.reduce((sum, { size }) => sum + size, 0), vm.referenceSize];
}

describe("a profile's options", () => {
  // The HotSpot rows of 8, 11, 17, 21 and 25 to 28 are what -XX:+PrintFlagsFinal shows on those JDKs.
  const MODES = {
    "hotspot-8 -Xmx32766m": [12, 4],
    "hotspot-8 -Xmx32767m": [16, 8],
    "hotspot-8 -XX:+UseG1GC -Xmx32737m": [16, 8],
    "hotspot-11 -Xmx32736m": [12, 4],
    "hotspot-11 -Xmx32737m": [16, 8],
    "hotspot-11 -XX:+UseZGC": [16, 8],
    "hotspot-11 -XX:-UseCompressedOops -XX:+UseCompressedClassPointers": [16, 8],
    "hotspot-11 -XX:MaxRAM=200g -XX:MaxRAMPercentage=50": [12, 4],
    "hotspot-17 -XX:MaxRAM=200g": [12, 8],
    "hotspot-17 -XX:+UseParallelGC -Xmx32766m": [12, 4],
    "hotspot-17 -XX:+UseShenandoahGC -Xmx32737m": [12, 8],
    "hotspot-17 -XX:ObjectAlignmentInBytes=16 -Xmx65504m": [12, 4],
    "hotspot-17 -XX:ObjectAlignmentInBytes=0x10 -Xmx65505m": [12, 8],
    "hotspot-17 -Xmx40g -XX:+UseCompressedOops": [12, 8],
    "hotspot-17 -XX:MaxHeapSize=34359738368": [12, 8],
    "hotspot-17 -Xms33G": [12, 8],
    "hotspot-17 -Xmx40g -XX:MaxHeapSize=1g": [12, 4],
    "hotspot-17 -XX:-UseCompressedOops -XX:+UseCompressedOops": [12, 4],
    "hotspot-17 -XX:+IgnoreUnrecognizedVMOptions -XX:+UseCompactObjectHeaders": [12, 4],
    "hotspot-17 -XX:-UseCompactObjectHeaders": [12, 4],
    "hotspot-21 -XX:+UseZGC -XX:+UseCompressedOops": [12, 8],
    "hotspot-25 -XX:MaxRAM=200g -XX:+UseCompressedOops": [12, 4],
    "hotspot-25 -XX:+UseCompactObjectHeaders -XX:-UseCompressedClassPointers": [16, 4],
    "hotspot-25:32 -XX:-UseCompressedOops -Xmx40g": [8, 4],
    "hotspot-27 -XX:-UseCompressedClassPointers": [8, 4],
    "hotspot-27 -XX:MaxRAM=256g": [8, 4],
    "hotspot-26 -XX:MaxRAM=256g": [12, 8],
    "hotspot-11 -XX:MaxRAM=64g -XX:MaxRAMFraction=1": [12, 4],
    "hotspot-17 -XX:MaxRAM=64g -XX:MaxRAMFraction=1": [12, 8],
    "hotspot-17 -XX:MaxRAM=64g -XX:MaxRAMFraction=1 -XX:MaxRAMPercentage=10": [12, 4],
    "hotspot-21 -XX:+UseShenandoahGC -Xmx32736m": [12, 4],
    "hotspot-25 -XX:+UseShenandoahGC -Xmx32736m": [12, 8],
    "hotspot-25 -XX:+UseShenandoahGC -Xmx32704m": [12, 4],
    "hotspot-27 -XX:+UseShenandoahGC -Xmx32736m": [8, 4],
    "hotspot-25 -XX:G1HeapRegionSize=512m -Xmx32256m": [12, 4],
    "hotspot-25 -XX:G1HeapRegionSize=512m -Xmx32500m": [12, 8],
    "openj9 -Xnocompressedrefs -Xcompressedrefs": [8, 4],
    "openj9 -Xmx64g": [16, 8],
    "art -Xmx64g -XX:ObjectAlignmentInBytes=12": [8, 4],
  };
  for (const [spec, expected] of Object.entries(MODES)) {
    it(`give header and reference sizes ${expected} for ${spec}`, () => {
      assert.deepEqual(sizesOf(profile(spec)), expected);
    });
  }

  for (const pasted of [
    'JAVA_OPTS="-server -Xmx40g"',
    "export JAVA_TOOL_OPTIONS='-Xmx40g';",
    "set JAVA_OPTS=-Xmx40g -Dfile.encoding=UTF-8",
    "org.gradle.jvmargs=-Xmx40g",
    'java -cp "a b.jar" \\\n  -Xmx40g\\\n  app.Main',
    '["-ea","-Xmx40g"]',
    "jvmArgs('-Xmx40g')",
    "<argLine>-Xmx40g</argLine>",
    "-J-Xmx40g",
    '-XX:MaxHeapSize="40g"',
    "“-Xmx40g”",
    '-Xmx40g -Dchild.opts="-ea -Xmx1g" -Dmore=-Xmx1g',
    "-Xmx40g\r\n# -Xmx1g\r\n",
    "-Xmx${HEAP} -Xmx40g",
  ]) {
    it(`are read from ${JSON.stringify(pasted)}`, () => {
      assert.equal(profile(`hotspot-17 ${pasted}`).referenceSize, 8);
    });
  }

  // On hotspot-25: header and reference sizes, and what the one note says, if there is to be one.
  const PASTED: [string, number, number, RegExp?][] = [
    ["-Xmx4g\n8-13:-XX:+UseSerialGC\n25-:-XX:+UseCompactObjectHeaders\n", 8, 4],
    ["-Xmx4g\n21-:-XX:+UseZGC", 12, 8, /ZGC/],
    ["21:-XX:+UseZGC 26-:-XX:+UseZGC 8-24:-Xmx40g 25:-XX:+UseCompactObjectHeaders", 8, 4],
    ["-Xmx8g   # staging had -Xmx64g", 12, 4],
    ["-Xmx8g   # keep -Xmx small", 12, 4],
    ["jvmArgs '-Xmx8g' // was '-Xmx64g'", 12, 4],
    ["<argLine>-Xmx8g</argLine> <!-- -Xmx64g\n-Xmx64g -->\nREM -Xmx64g", 12, 4],
    ['-Dcolour="a #b" -Durl=http://a/#b -XX:+UseCompactObjectHeaders', 8, 4],
    ["org.gradle.jvmargs=-Xmx2g -XX\\:+UseCompactObjectHeaders", 8, 4],
    ['org.gradle.jvmargs=-Xmx48g -Dhelper.jvm.options\\="-Xmx2g"', 12, 8, /-Xmx48g turns/],
    ["java -Xmx${HEAP_MB}M -XX:+UseCompactObjectHeaders -jar service.jar", 8, 4, /-Xmx\$\{HEAP_MB\}M is left out/],
    ["-Xmx%HEAP% -XX:HeapDumpPath=%DIR% -Dhome=%HOME%", 12, 4, /-Xmx%HEAP% is left out/],
    ["-XX:+Use$(cat gc)GC", 12, 4, /is left out/],
    ["-XX:MaxRAMPercentage={{ share }}", 12, 4, /is left out/],
    ['exec "$JAVA_HOME/bin/java" $JAVA_OPTS -jar a.jar "$@"', 12, 4, /\$JAVA_OPTS is left out/],
    ['export SERVICE_OPTS="${SERVICE_OPTS:--Xmx2G -Xms1G}"', 12, 4, /SERVICE_OPTS is taken to be unset/],
    ["java -Xmx2g -jar launcher.jar --worker -Xmx64g", 12, 4, /-Xmx64g follows launcher.jar/],
    ["java -jar -XX:+UseCompactObjectHeaders launcher.jar --port 80", 8, 4],
    ['java -cp "a B.jar" --add-modules a,B -XX:+UseCompactObjectHeaders Main -Xmx64g', 8, 4, /follows Main/],
    ["java -p mods -m app/app.Main -Xmx64g", 12, 4, /follows app\/app.Main/],
    ["args:\n  - -Xmx2g\n  - -jar\n  - a.jar\n  - -Xmx64g", 12, 4, /follows a.jar/],
    ["4711 shop.Main -XX:+UseCompactObjectHeaders", 8, 4],
    ["-mx48g", 12, 8, /-Xmx48g turns/],
    ["     bool UseCompressedOops     = false     {product lp64_product} {default}", 12, 8],
    ["    uintx MaxHeapSize := 42949672960 {product}\n ccstr ErrorFile = {product}", 12, 8, /MaxHeapSize/],
    ["-XX:+UseCompactObjectHeader", 12, 4, /Did you mean -XX:\+UseCompactObjectHeaders\?/],
    ["-XX-UseCompressedOops", 12, 4, /Did you mean -XX:-UseCompressedOops\?/],
    ["–Xmx40g", 12, 4, /Did you mean -Xmx40g\?/],
    ["UseCompressedOops=false", 12, 4, /Did you mean -XX:-UseCompressedOops\?/],
    ["-XX:MinRAMPercentage=50 -XX:MaxNewSize=1g -XX:+UseParallelOldGC", 12, 4],
    ["java @big-heap.args -jar service.jar", 12, 4, /big-heap.args were not read/],
    ["-XX:VMOptionsFile=vm.options", 12, 4, /vm.options were not read/],
  ];
  for (const [text, header, reference, note] of PASTED) {
    it(`drop nothing in silence from ${JSON.stringify(text)}`, () => {
      const vm = createProfile({ vm: "hotspot-25", options: text });
      assert.deepEqual(sizesOf(vm), [header, reference]);
      assert.equal(vm.notes.length, note ? 1 : 0, vm.notes.join("\n"));
      if (note) assert.match(vm.notes[0], note);
    });
  }

  it("take one more after a comment or a program's arguments", () => {
    for (const options of ["-ea", "-ea # why", "java -jar a.jar --port 80"]) {
      const toggled = toggleCompressedReferences(createProfile({ vm: "hotspot-25", options }));
      assert.equal(createProfile({ vm: "hotspot-25", options: toggled }).referenceSize, 8);
    }
  });

  const REFUSALS = {
    "dalvik:64": /no 64-bit Dalvik.*32/,
    "hotspot-7": /Unknown VM "hotspot-7".*hotspot-8 to hotspot-28, dalvik/,
    "hotspot-17 -XX:+UseCompactObjectHeaders": /HotSpot 17 .*UseCompactObjectHeaders.*24 and later/,
    "hotspot-25:32 -XX:+UseCompactObjectHeaders": /32-bit.*64-bit/,
    "hotspot-25:32 -XX:ObjectAlignmentInBytes=16": /32-bit.*64-bit/,
    "hotspot-17 -XX:ObjectAlignmentInBytes=12": /=12.*power of two from 8 to 256/,
    "hotspot-17 -XX:ContendedPaddingWidth=12": /multiple of 8/,
    "hotspot-11 -XX:FieldsAllocationStyle=3": /0, 1 or 2/,
    "hotspot-17 -XX:-CompactFields": /8 to 14/,
    "hotspot-25 -XX:-UseEmptySlotsInSupers": /15 to 23/,
    "hotspot-8 -XX:+UseZGC": /11 and later/,
    "hotspot-17 -Xmx4gb": /-Xmx4gb needs a whole number/,
    "hotspot-17 -XX:UseCompressedOops=false": /-XX:-UseCompressedOops/,
  };
  for (const [spec, message] of Object.entries(REFUSALS)) {
    it(`are refused for ${spec}`, () => {
      assert.throws(
        () => profile(spec),
        (error) => error instanceof InputError && message.test(error.message),
      );
    });
  }

  it("get a note where the VM does something else than they say", () => {
    assert.match(profile("hotspot-27 -XX:-UseCompressedClassPointers").notes.join(), /ignored/);
    assert.match(profile("hotspot-25 -Xmx32g").notes.join(), /-Xmx32g turns compressed oops off/);
    assert.match(profile("hotspot-25 -XX:MaxRAMPercentage=50.0").notes.join(), /under 64 GiB/);
    assert.deepEqual(profile("hotspot-25 -Xmx2g -XX:+UseG1GC -ea").notes, []);
  });

  it("are cut down to those that change a layout before a JVM gets them", () => {
    const options = "-javaagent:a.jar -XX:OnError=x @file -Xms1g -Xmx40g -XX:+UseZGC -XX:Flags=f -Dx=-Xmx1g";
    assert.deepEqual(layoutOptionsOf(options), ["-Xmx40g", "-XX:+UseZGC"]);
    assert.deepEqual(layoutOptionsOf("-Xms40g"), ["-Xmx40g"]);
  });

  it("name the flags that @Contended lacks", () => {
    assert.equal(profile("hotspot-17").contendedNeeds, "-XX:-RestrictContended");
    assert.equal(profile("hotspot-17 -XX:-RestrictContended").contendedNeeds, undefined);
    assert.equal(
      profile("hotspot-17 -XX:-RestrictContended -XX:-EnableContended").contendedNeeds,
      "-XX:+EnableContended",
    );
    assert.equal(profile("art").contendedNeeds, null);
  });
});

describe("toggling compressed references", () => {
  const toggled = (spec) => toggleCompressedReferences(profile(spec));

  it("adds the VM's own flag, and takes it away again", () => {
    assert.equal(toggled("hotspot-25 -ea"), "-ea -XX:-UseCompressedOops");
    assert.equal(toggled("hotspot-25 -ea -XX:-UseCompressedOops"), "-ea");
    assert.equal(toggled("hotspot-25 -XX:+UseCompressedOops"), "-XX:-UseCompressedOops");
    assert.equal(toggled("openj9"), "-Xnocompressedrefs");
  });

  it("says what stands in the way", () => {
    assert.throws(() => toggled("hotspot-25 -XX:+UseZGC"), /ZGC/);
    assert.throws(() => toggled("hotspot-25 -Xmx40g"), /-Xmx40g/);
    assert.throws(() => toggled("hotspot-25:32"), /one size of reference/);
    assert.throws(() => toggled("art"), /one size of reference/);
  });
});
