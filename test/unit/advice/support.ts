import assert from "node:assert/strict";
import { DEFAULT_ADVICE, type AdviceOptions, type Fix } from "../../../server/src/advice/finding";
import type { FieldFacts } from "../../../server/src/heap/facts";
import { findingsIn as findingsOfFile } from "../../../server/src/service/findings";
import { LayoutService } from "../../../server/src/service/layout-service";
import type { Settings } from "../../../server/src/settings";

export type Setup = Settings & Partial<AdviceOptions>;

export const IN_ORDER: Setup = { vm: "electrical-fire", wordSize: 32 };

const serviceFor = (setup: Setup) => new LayoutService({ settings: { vm: "hotspot-25", ...setup } });

export function layoutsOf(source: string, setup: Setup = {}) {
  return serviceFor(setup).layoutsOfText("untitled:Test.java", source);
}

export function findingsIn(source: string, setup: Setup = {}, code?: string) {
  const service = serviceFor(setup);
  service.setDocument("untitled:Test.java", source);
  const findings = findingsOfFile(service, service.layoutsOf("untitled:Test.java"), { ...DEFAULT_ADVICE, ...setup });
  return findings.filter((finding) => code === undefined || finding.code === code);
}

/** Each finding as `severity at name: message`. */
export function told(code: string, source: string, setup: Setup = {}) {
  return findingsIn(source, setup, code).map(
    ({ severity, place, message }) => `${severity} at ${source.slice(place?.start, place?.end)}: ${message}`,
  );
}

export function heapOf(instances: Record<string, number>, fields: Record<string, Record<string, FieldFacts>> = {}) {
  return {
    instances: new Map(Object.entries(instances)),
    fields: new Map(Object.entries(fields).map(([name, facts]) => [name, new Map(Object.entries(facts))])),
  };
}

export function applied(source: string, fix: Fix | undefined) {
  assert.ok(fix, "no fix is offered");
  return fix.edits.reduceRight((text, edit) => text.slice(0, edit.start) + edit.text + text.slice(edit.end), source);
}

/** The source after the first fix of the first finding with that code. */
export function fixed(code: string, source: string, setup: Setup = {}) {
  return applied(source, findingsIn(source, setup, code)[0]?.fixes[0]);
}
