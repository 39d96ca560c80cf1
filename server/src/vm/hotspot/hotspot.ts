import { arrayAfter, headerWithLength } from "../arrays";
import type { VmDefinition, VmModel } from "../definition";
import { CLASSIC_ENUM, libraryClass } from "../library";
import { alignUp } from "../placement";
import type { Basis } from "../types";
import { SINCE } from "./changes";
import { readConfig, type HotSpotConfig } from "./config";
import { placeInHoles } from "./fields-15";
import { placeInBlocks } from "./fields-8";
import { headerFormatOf } from "./header";
import { ValueLayouts } from "./values/value-layouts";

const OLDEST = 8;
const NEWEST = 28;
const MEASURED = [8, 11, 17, 21, 25, 26, 27, 28];
/** Versions that were measured before their release, whose rules may still change. */
const EARLY_BUILDS: Readonly<Record<number, string>> = { 28: "28-ea+18" };
const HASHING_ENUM = libraryClass("java.lang.Enum", { name: "java.lang.String", ordinal: "int", hash: "int" });

export const HOTSPOT_VMS = Array.from({ length: NEWEST - OLDEST + 1 }, (_, index) => hotSpot(OLDEST + index));

function hotSpot(version: number): VmDefinition {
  return {
    id: `hotspot-${version}`,
    name: `HotSpot ${version}`,
    family: "HotSpot",
    wordSizes: [64, 32],
    basis: basisOf(version),
    jdkVersion: version,
    compressedReferences: { on: "-XX:+UseCompressedOops", off: "-XX:-UseCompressedOops" },
    configure: (bits, options) => modelOf(readConfig(version, bits, options)),
  };
}

function basisOf(version: number): Basis {
  const early = EARLY_BUILDS[version];
  if (early) return { kind: "measured", detail: `Measured on OpenJDK ${early}, an early build, at 64 bits.` };
  if (MEASURED.includes(version)) return { kind: "measured", detail: `Measured on OpenJDK ${version}.` };
  const neighbours = `${MEASURED.findLast((older) => older < version)} and ${MEASURED.find((newer) => newer > version)}`;
  return { kind: "source", detail: `Measured on OpenJDK ${neighbours}; the JDK's change history says which applies.` };
}

function modelOf(config: HotSpotConfig): VmModel {
  const { version, pointers, objectAlignment } = config;
  const headerFormat = headerFormatOf(config);
  const arrayHeader = headerWithLength(headerFormat);
  const values = config.flattening && new ValueLayouts(config, config.flattening);
  const placeFields = version >= SINCE.holeFilling ? placeInHoles : placeInBlocks;
  return {
    summary: summaryOf(config),
    notes: config.notes,
    referenceSize: pointers.reference,
    compressedReferences: pointers.word === 8 ? pointers.reference === 4 : undefined,
    objectAlignment,
    defaultRelease: version,
    contendedNeeds: config.contendedNeeds,
    previewBuild: values && (EARLY_BUILDS[version] ?? String(version)),
    headerFormat,
    library: [version >= SINCE.enumHash ? HASHING_ENUM : CLASSIC_ENUM],
    place(chain) {
      const { fields, paddings, end } = placeFields(chain, config, values);
      return { fields, paddings, size: alignUp(end, objectAlignment) };
    },
    placeArray(elementSize, length, isFlat) {
      const baseAlignment = version >= SINCE.tightArrays ? elementSize : Math.max(elementSize, pointers.word);
      return arrayAfter(arrayHeader, isFlat ? 8 : baseAlignment, elementSize * length, objectAlignment);
    },
    elementsOf: values && ((chain) => values.elementsOf(chain)),
    doubtsAbout: values && ((chain) => values.doubtsAbout(chain)),
  };
}

function summaryOf({ pointers, classPointerSize, headerSize, objectAlignment, ...config }: HotSpotConfig): string {
  return [
    pointers.reference < pointers.word ? "compressed oops" : `${pointers.reference}-byte references`,
    `${headerSize}-byte ${classPointerSize === 0 ? "compact " : ""}header`,
    `${objectAlignment}-byte alignment`,
    ...(config.flattening ? ["value classes"] : []),
    ...(config.contendedCounts === "everywhere" ? [`@Contended pads by ${config.paddingWidth}`] : []),
  ].join(", ");
}
