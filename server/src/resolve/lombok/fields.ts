import { memo } from "../../caching";
import { typeNamed } from "../../java/members/type-names";
import { kindOfType } from "../../vm/placement";
import type { ResolvedField } from "../resolved-class";
import { OBJECT, displayOf, lastSegment, type FieldSymbol, type ValueType } from "../symbols/class-symbol";
import { erasure, fileOf, namedType } from "../symbols/scope";
import type { SourceClass } from "../symbols/source-class";
import { elementValue, findLombok, mayUseLombok } from "./annotations";
import { buildersIn, type Property } from "./builders";
import { configFlag, configValue } from "./config";

export const LAZY_GETTER_TYPE = "java.util.concurrent.atomic.AtomicReference";

const LOCKS = [
  { annotation: "Synchronized", type: OBJECT },
  { annotation: "Locked", type: "java.util.concurrent.locks.Lock" },
  { annotation: "Locked.Read", type: "java.util.concurrent.locks.ReadWriteLock" },
  { annotation: "Locked.Write", type: "java.util.concurrent.locks.ReadWriteLock" },
];

const LOGGERS = Object.entries({
  "extern.apachecommons.CommonsLog": "org.apache.commons.logging.Log",
  "extern.flogger.Flogger": "com.google.common.flogger.FluentLogger",
  "extern.java.Log": "java.util.logging.Logger",
  "extern.jbosslog.JBossLog": "org.jboss.logging.Logger",
  "extern.log4j.Log4j": "org.apache.log4j.Logger",
  "extern.log4j.Log4j2": "org.apache.logging.log4j.Logger",
  "extern.slf4j.Slf4j": "org.slf4j.Logger",
  "extern.slf4j.XSlf4j": "org.slf4j.ext.XLogger",
  CustomLog: OBJECT,
});

interface AddedField {
  readonly name: string;
  readonly purpose: string;
  readonly isStatic?: boolean;
  /** Where it stands among the added fields: by the annotation that asks for it. */
  readonly position?: number;
  type(): ValueType;
}

const added = new WeakMap<SourceClass, readonly AddedField[]>();

/** The instance fields that Lombok puts in front of the declared ones. */
export function lombokFields(type: SourceClass, isEcj: boolean): ResolvedField[] {
  return addedFields(type, isEcj).flatMap((field): ResolvedField[] => {
    if (field.isStatic) return [];
    const name = displayOf(field.type());
    const purpose = `${field.purpose}, added by Lombok`;
    return [{ name: field.name, type: name, kind: kindOfType(name), origin: "processor", purpose }];
  });
}

export function lombokFieldNamed(type: SourceClass, name: string): FieldSymbol | undefined {
  const field = memo(added, type, () => addedFields(type, false)).find((each) => each.name === name);
  return (
    field && { access: "private", isStatic: !!field.isStatic, type: () => field.type(), constness: () => "variable" }
  );
}

function addedFields(type: SourceClass, isEcj: boolean): readonly AddedField[] {
  const { file, declaration } = type;
  const fields = [
    ...buildersIn(type).flatMap(({ properties }) => properties.flatMap((each) => builderFields(each, isEcj))),
    ...(mayUseLombok(file, [declaration]) ? classFields(type) : []),
    ...(mayUseLombok(file, declaration.methods) ? lockFields(type) : []),
  ];
  return fields.filter(
    ({ name }, at) =>
      fields.findIndex((each) => each.name === name) === at && !declaration.fields.some((each) => each.name === name),
  );
}

function builderFields({ name, type, scope, hasDefault, isSingular }: Property, isEcj: boolean): AddedField[] {
  const field = (suffix: string, purpose: string, held = type): AddedField => ({
    name: name + suffix,
    purpose,
    type: () => erasure(scope, held),
  });
  if (hasDefault) {
    const pair = [
      field("$set", `whether ${name} was given`, typeNamed("boolean")),
      field("$value", `the ${name} to build with`),
    ];
    return isEcj ? pair.reverse() : pair;
  }
  if (!isSingular) return [field("", `the ${name} to build with`)];
  const written = lastSegment(type.name);
  if (written.startsWith("Immutable") || configFlag(fileOf(scope), "singular.useGuava")) {
    const kind = written
      .replace("Immutable", "")
      .replace("Navigable", "Sorted")
      .replace(/Collection|Iterable/, "List");
    const collector = (): ValueType => namedType(scope, `com.google.common.collect.Immutable${kind}$Builder`);
    return [{ name, purpose: `the ${name} added so far`, type: collector }];
  }
  const list = typeNamed("java.util.ArrayList");
  if (!written.endsWith("Map")) return [field("", `the ${name} added so far`, list)];
  return [field("$key", `the keys of ${name} so far`, list), field("$value", `the values of ${name} so far`, list)];
}

function classFields(type: SourceClass): AddedField[] {
  const { file, declaration } = type;
  const fields = LOGGERS.flatMap(([name, logger]): AddedField[] => {
    const annotation = findLombok(file, declaration, name);
    if (!annotation) return [];
    const isStatic = configFlag(file, "log.fieldIsStatic") !== false;
    const field = { name: configValue(file, "log.fieldName") || "log", purpose: "the logger", isStatic };
    return [{ ...field, position: annotation.start, type: () => namedType(file, logger) }];
  });
  const equality = findLombok(file, declaration, "EqualsAndHashCode");
  // Lombok writes neither method, nor the cache, where one of them is written by hand.
  const isByHand = declaration.methods.some(({ name, parameters }) =>
    /^(hashCode0|equals1)$/.test(name + parameters.length),
  );
  if (equality && elementValue(equality, "cacheStrategy") === "LAZY" && declaration.kind === "class" && !isByHand) {
    const cache = { name: "$hashCodeCache", purpose: "the cached hash code", position: equality.start };
    fields.push({ ...cache, type: () => namedType(file, "int") });
  }
  return fields.sort((a, b) => (a.position ?? 0) - (b.position ?? 0));
}

function lockFields({ file, declaration, isUtilityClass }: SourceClass): AddedField[] {
  return declaration.methods.flatMap((method) =>
    LOCKS.flatMap(({ annotation, type }): AddedField[] => {
      const found = findLombok(file, method, annotation);
      if (!found || elementValue(found, "value") || method.modifiers.includes("static") || isUtilityClass) return [];
      return [{ name: "$lock", purpose: `the lock for @${annotation}`, type: () => namedType(file, type) }];
    }),
  );
}
