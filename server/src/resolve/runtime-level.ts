import type { Profile } from "../vm/types";
import type { JdkLibrary } from "./class-finder";
import type { Level } from "./levels";
import type { Reason, ResolvedField } from "./resolved-class";
import type { ClassSymbol } from "./symbols/class-symbol";
import { CompiledSymbol } from "./symbols/compiled-symbol";

/** Flight Recorder instruments the concrete subclasses of these. */
export const EVENT_CLASSES: readonly string[] = ["jdk.jfr.Event", "jdk.internal.event.Event"];

const EVENT_FIELDS: readonly ResolvedField[] = ["startTime", "duration"].map((name) => ({
  name,
  type: "long",
  kind: "long",
  origin: "agent",
  purpose: "the event's timing, added by Flight Recorder",
}));

const standIns = new WeakSet<Reason>();

/** A class as the VM loads it: with the fields that the VM appends, and a doubt if its library is another one. */
export function asLoaded(
  level: Level,
  symbol: ClassSymbol,
  isEvent: boolean,
  profile: Profile,
  jdk: () => JdkLibrary,
): Level {
  const isHotSpot = profile.id.startsWith("hotspot");
  const isJdks = symbol.packageName !== "" && jdk().ownsPackage(symbol.packageName);
  const injected = isJdks && isHotSpot ? jdk().injectedFields(symbol.name) : [];
  // Flight Recorder leaves a class alone that declares one of its fields itself.
  const clashes = (field: ResolvedField): boolean =>
    EVENT_FIELDS.some(({ name, kind }) => field.name === name && field.kind === kind);
  const timing = isEvent && isHotSpot && !symbol.isAbstract && !level.vmClass.fields.some(clashes) ? EVENT_FIELDS : [];
  if (!isJdks && timing.length === 0) return level;
  const fields = [
    ...level.vmClass.fields.map((field) => (isHiddenBacktrace(symbol, field, profile) ? hidden(field) : field)),
    ...timing,
    ...injected.map(hidden),
  ];
  const isFromJdk = symbol instanceof CompiledSymbol && symbol.file === undefined;
  // Thread has injected fields in some versions only.
  const mayBeInjected = isHotSpot && (injected.length > 0 || symbol.name === "java.lang.Thread");
  const standIn =
    regeneratedReason(level) ??
    (isFromJdk ? standInReason(symbol.name, profile, jdk().version) : undefined) ??
    (mayBeInjected ? injectionReason(symbol.name, profile, jdk().injectedFieldsVersion) : undefined);
  if (standIn) standIns.add(standIn);
  return {
    vmClass: { ...level.vmClass, fields, privileged: isJdks && jdk().isPrivileged(symbol.packageName) },
    reasons: standIn ? [...level.reasons, standIn] : level.reasons,
  };
}

function hidden(field: ResolvedField): ResolvedField {
  return { ...field, origin: "vm", purpose: "kept by the VM, and hidden from reflection" };
}

/** JDK-4496456: HotSpot 8 hides this declared field from reflection itself, as it does those that it adds. */
function isHiddenBacktrace(symbol: ClassSymbol, field: ResolvedField, { jdkVersion }: Profile): boolean {
  return jdkVersion === 8 && symbol.name === "java.lang.Throwable" && field.name === "backtrace";
}

/** jlink overwrites the JDK's method-handle holders with classes of its own making, which store no outer instance. */
function regeneratedReason({ vmClass: { name, fields } }: Level): Reason | undefined {
  if (fields.length === 0 || !/^java\.lang\.invoke\.\w+\$Holder$/.test(name)) return undefined;
  return {
    message: `A JDK image replaces ${name} with a generated class. Show the compiled class instead.`,
    remedy: "verify",
  };
}

/** One stand-in is reason enough: the nearest is kept, and speaks for its own superclasses. */
export function mergeStandIns(reasons: readonly Reason[]): Reason[] {
  const nearest = reasons.findLast((reason) => standIns.has(reason));
  return reasons.filter((reason) => reason === nearest || !standIns.has(reason));
}

function injectionReason(name: string, { jdkVersion }: Profile, measured: number): Reason | undefined {
  const message = `HotSpot ${jdkVersion} is assumed to add the same hidden fields to ${name} as ${measured} does. Verify it against your JVM.`;
  return jdkVersion === measured ? undefined : { message, remedy: "verify" };
}

function standInReason(name: string, { jdkVersion, label }: Profile, version: number): Reason | undefined {
  if (jdkVersion === version) return undefined;
  const assumed = `${name} is assumed to have the fields that it has in OpenJDK ${version}.`;
  if (jdkVersion === undefined) {
    return { message: `${assumed} ${label} has a class library of its own.`, remedy: "classpath" };
  }
  return { message: `${assumed} Point the jdk setting (--jdk) at a JDK ${jdkVersion}.`, remedy: "jdk" };
}
