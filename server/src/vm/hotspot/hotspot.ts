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

const OLDEST = 8;
const NEWEST = 27;
const MEASURED = [8, 11, 17, 21, 25, 26, 27];
const HASHING_ENUM = libraryClass("java.lang.Enum", { name: "java.lang.String", ordinal: "int", hash: "int" });

export const HOTSPOT_VMS = Array.from({ length: NEWEST - OLDEST + 1 }, (_, index) => hotSpot(OLDEST + index));

function hotSpot(version: number): VmDefinition {
  return {
    id: `hotspot-${version}`,
    name: `HotSpot ${version}`,
    family: "HotSpot",
    wordSizes: [64, 32],
    basis: basisOf(version),
    compressedReferences: { on: "-XX:+UseCompressedOops", off: "-XX:-UseCompressedOops" },
    configure: (bits, options) => modelOf(readConfig(version, bits, options)),
  };
}

function basisOf(version: number): Basis {
  if (MEASURED.includes(version)) return { kind: "measured", detail: `Measured on OpenJDK ${version}.` };
  const neighbours = `${MEASURED.findLast((older) => older < version)} and ${MEASURED.find((newer) => newer > version)}`;
  return { kind: "source", detail: `Measured on OpenJDK ${neighbours}; the JDK's change history says which applies.` };
}

function modelOf(config: HotSpotConfig): VmModel {
  const { version, pointers, objectAlignment } = config;
  const headerFormat = headerFormatOf(config);
  const arrayHeader = headerWithLength(headerFormat);
  const placeFields = version >= SINCE.holeFilling ? placeInHoles : placeInBlocks;
  return {
    summary: summaryOf(config),
    notes: config.notes,
    referenceSize: pointers.reference,
    compressedReferences: pointers.word === 8 ? pointers.reference === 4 : undefined,
    objectAlignment,
    jdkVersion: version,
    defaultRelease: version,
    contendedNeeds: config.contendedNeeds,
    headerFormat,
    library: [version >= SINCE.enumHash ? HASHING_ENUM : CLASSIC_ENUM],
    place(chain) {
      const { fields, paddings, end } = placeFields(chain, config);
      return { fields, paddings, size: alignUp(end, objectAlignment) };
    },
    placeArray(elementSize, length) {
      const baseAlignment = version >= SINCE.tightArrays ? elementSize : Math.max(elementSize, pointers.word);
      return arrayAfter(arrayHeader, baseAlignment, elementSize * length, objectAlignment);
    },
  };
}

function summaryOf({ pointers, classPointerSize, headerSize, objectAlignment, ...config }: HotSpotConfig): string {
  return [
    pointers.reference < pointers.word ? "compressed oops" : `${pointers.reference}-byte references`,
    `${headerSize}-byte ${classPointerSize === 0 ? "compact " : ""}header`,
    `${objectAlignment}-byte alignment`,
    ...(config.contendedCounts === "everywhere" ? [`@Contended pads by ${config.paddingWidth}`] : []),
  ].join(", ");
}
