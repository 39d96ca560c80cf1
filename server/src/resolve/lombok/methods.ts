import { memo } from "../../caching";
import type { FieldDeclaration, TypeName } from "../../java/declarations";
import { typeNamed } from "../../java/members/type-names";
import type { Access, MethodSymbol } from "../symbols/class-symbol";
import { erasure } from "../symbols/scope";
import type { SourceClass } from "../symbols/source-class";
import { elementValue, findLombok, hasLombok, mayUseLombok } from "./annotations";
import { buildersIn, buildersOf } from "./builders";
import { configFlag, configValue } from "./config";
import { accessOfLevel, accessorsElement, isMadeFinal, propertyName } from "./field-defaults";

interface AddedMethod {
  readonly name: string;
  readonly result: TypeName;
  readonly parameters?: readonly TypeName[];
  readonly isStatic?: boolean;
  readonly access?: Access;
}

const OBJECT_TYPE = typeNamed("java.lang.Object");
const added = new WeakMap<SourceClass, readonly MethodSymbol[]>();

/** The methods that Lombok writes. A call of one needs no enclosing instance, even where that has a namesake. */
export function lombokMethods(type: SourceClass): readonly MethodSymbol[] {
  return memo(added, type, () => {
    const { file, declaration, scope } = type;
    const isWritten = ({ name, parameters = [] }: AddedMethod): boolean =>
      declaration.methods.some((each) => each.name === name && each.parameters.length === parameters.length);
    const hasAccessors = mayUseLombok(file, [declaration]) || mayUseLombok(file, declaration.fields);
    return [
      ...(hasAccessors
        ? [...declaration.fields.flatMap((field) => accessors(type, field)), ...classMethods(type)]
        : []),
      ...builderMethods(type),
    ]
      .filter((method) => !isWritten(method))
      .map(({ name, result, parameters = [], isStatic = false, access = "public" }) => ({
        ...{ name, access, isStatic, isVarargs: false, isGeneric: false, parameterCount: parameters.length },
        parameterTypes: () => parameters.map((each) => erasure(scope, each)),
        returnType: () => erasure(scope, result),
      }));
  });
}

/** `@Delegate` copies the methods of another type, and those are not followed. */
export function delegates({ file, declaration }: SourceClass): boolean {
  return [...declaration.fields, ...declaration.methods].some(
    (member) => hasLombok(file, member, "experimental.Delegate") || hasLombok(file, member, "Delegate"),
  );
}

function accessors(type: SourceClass, field: FieldDeclaration): AddedMethod[] {
  const { file, declaration } = type;
  const accessFor = (annotation: string, ...implying: string[]): Access | undefined => {
    const onClass = field.isStatic || field.name.startsWith("$") ? [] : [annotation, ...implying];
    const found =
      findLombok(file, field, annotation) ?? onClass.map((each) => findLombok(file, declaration, each)).find(Boolean);
    const level = found && (elementValue(found, "value") ?? "PUBLIC");
    return level === undefined || level === "NONE" ? undefined : accessOfLevel(level);
  };
  const property = propertyName(type, field);
  if (property === undefined) return [];
  const flag = (element: string): boolean | undefined => {
    const written = accessorsElement(type, field, element)?.[0];
    return written === undefined ? configFlag(file, `accessors.${element}`) : written === "true";
  };
  const isFluent = flag("fluent") === true;
  const isBoolean =
    field.type.name === "boolean" && field.type.dimensions === 0 && !configFlag(file, "getter.noIsPrefix");
  const stem = isBoolean && /^is\P{Ll}/u.test(property) ? property.slice(2) : property;
  const keepsCase =
    configValue(file, "accessors.capitalization")?.toLowerCase() === "beanspec" && /^.\p{Lu}/u.test(stem);
  const named = (verb: string): string => verb + (keepsCase ? stem : stem.charAt(0).toUpperCase() + stem.slice(1));
  const isFinal = field.modifiers.includes("final") || isMadeFinal(type, field);
  const self = typeNamed(declaration.name);
  const { isStatic, type: held } = field;
  return [
    {
      name: isFluent ? property : named(isBoolean ? "is" : "get"),
      result: held,
      access: accessFor("Getter", "Data", "Value"),
    },
    {
      name: isFluent ? property : named("set"),
      result: (flag("chain") ?? isFluent) ? self : typeNamed("void"),
      parameters: [held],
      access: isFinal ? undefined : accessFor("Setter", "Data"),
    },
    { name: named("with"), result: self, parameters: [held], access: accessFor("With") },
  ].flatMap((method) => (method.access ? { ...method, isStatic: isStatic || type.isUtilityClass } : []));
}

function classMethods(type: SourceClass): AddedMethod[] {
  const { file, declaration } = type;
  const values = declaration.fields.filter(({ isStatic }) => !isStatic);
  const required = values.filter(
    (field) =>
      !field.initializer &&
      (field.modifiers.includes("final") || isMadeFinal(type, field) || hasLombok(file, field, "NonNull")),
  );
  const all = values.filter(
    (field) => !field.initializer || !(field.modifiers.includes("final") || isMadeFinal(type, field)),
  );
  const factories = [
    { annotation: "NoArgsConstructor", element: "staticName", fields: [] },
    { annotation: "RequiredArgsConstructor", element: "staticName", fields: required },
    { annotation: "AllArgsConstructor", element: "staticName", fields: all },
    { annotation: "Data", element: "staticConstructor", fields: required },
    { annotation: "Value", element: "staticConstructor", fields: all },
  ].flatMap(({ annotation, element, fields }): AddedMethod[] => {
    const name = elementValue(findLombok(file, declaration, annotation), element);
    const parameters = fields.map((field) => field.type);
    return name ? [{ name, result: typeNamed(declaration.name), parameters, isStatic: true }] : [];
  });
  const compares = ["Data", "EqualsAndHashCode"].some((name) => hasLombok(file, declaration, name));
  return [
    ...factories,
    ...(compares ? [{ name: "canEqual", result: typeNamed("boolean"), parameters: [OBJECT_TYPE] }] : []),
  ];
}

/** Those that start a builder in the class that it builds, and those of the builder itself. */
function builderMethods(type: SourceClass): AddedMethod[] {
  const starting = buildersOf(type).flatMap(({ annotation, className, isStatic }): AddedMethod[] => {
    const result = typeNamed(className);
    const copying = elementValue(annotation, "toBuilder") === "true" ? [{ name: "toBuilder", result }] : [];
    return [{ name: elementValue(annotation, "builderMethodName") ?? "builder", result, isStatic }, ...copying];
  });
  const own = buildersIn(type).flatMap(({ annotation, method, properties }): AddedMethod[] => {
    const prefix = elementValue(annotation, "setterPrefix");
    const built = method?.returnType ?? typeNamed(type.enclosing?.declaration.name ?? "");
    const setters = properties.map(({ name, type: held }) => ({
      name: prefix ? prefix + name.charAt(0).toUpperCase() + name.slice(1) : name,
      result: typeNamed(type.declaration.name),
      parameters: [held],
    }));
    return [{ name: elementValue(annotation, "buildMethodName") ?? "build", result: built }, ...setters];
  });
  return [...starting, ...own];
}
