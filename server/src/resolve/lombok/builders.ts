import { memo } from "../../caching";
import { cursorOver } from "../../java/code/read-code";
import type { Annotation, MethodDeclaration, TypeDeclaration, TypeName } from "../../java/declarations";
import { typeNamed } from "../../java/members/type-names";
import { lastSegment } from "../symbols/class-symbol";
import { withTypeParameters, type Scope } from "../symbols/scope";
import type { SourceClass } from "../symbols/source-class";
import { elementValue, findLombok, hasLombok, mayUseLombok } from "./annotations";
import { configValue } from "./config";
import { isMadeFinal, propertyName } from "./field-defaults";

/** A value that a builder collects. */
export interface Property {
  readonly name: string;
  readonly type: TypeName;
  readonly scope: Scope;
  readonly hasDefault: boolean;
  readonly isSingular: boolean;
}

/** One `@Builder` or `@SuperBuilder`. */
export interface Builder {
  readonly annotation: Annotation;
  readonly className: string;
  readonly isSuperBuilder: boolean;
  /** Absent where the annotation is on the class. */
  readonly method?: MethodDeclaration;
  readonly isStatic: boolean;
  readonly properties: readonly Property[];
}

const builders = new WeakMap<SourceClass, readonly Builder[]>();

export function buildersOf(type: SourceClass): readonly Builder[] {
  return memo(builders, type, () => {
    const { file, declaration } = type;
    const { methods } = declaration;
    return [
      ...(mayUseLombok(file, [declaration]) ? classBuilder(type) : []),
      ...(mayUseLombok(file, methods) ? methods.flatMap((method) => methodBuilder(type, method)) : []),
    ];
  });
}

/** The builders that Lombok writes into this class, whether it generates the class or finds it written. */
export function buildersIn({ enclosing, declaration }: SourceClass): Builder[] {
  const isMember = enclosing !== undefined && declaration.placement === "member";
  return isMember ? buildersOf(enclosing).filter(({ className }) => className === declaration.name) : [];
}

/** Whether the members around it may make a builder of a class with this name. */
export function mayNameBuilder({ file }: SourceClass, name: string): boolean {
  return file.importsLombok || name.includes("Builder");
}

/** The member classes that Lombok adds. Each stands where its annotation does, and `lombokFields` fills it. */
export function generatedClasses(type: SourceClass): TypeDeclaration[] {
  const { file, declaration } = type;
  const generated: TypeDeclaration[] = [];
  const add = (annotation: Annotation, name: string, modifiers: string[], more?: Partial<TypeDeclaration>): void => {
    if ([...declaration.memberTypes, ...generated].some((each) => each.name === name)) return;
    generated.push({ ...emptyClassAt(annotation), name, modifiers, ...more });
  };
  for (const { annotation, className, isSuperBuilder, isStatic } of buildersOf(type)) {
    if (!isSuperBuilder) {
      add(annotation, className, isStatic ? ["public", "static"] : ["public"]);
      continue;
    }
    const parent = declaration.superclass?.name;
    const superclass =
      parent === undefined ? undefined : typeNamed(`${parent}.${builderName(type, undefined, parent)}`);
    add(annotation, className, ["public", "static", "abstract"], { superclass });
    if (type.isAbstract) continue;
    add(annotation, `${className}Impl`, ["private", "static", "final"], { superclass: typeNamed(className) });
  }
  const constants = findLombok(file, declaration, "experimental.FieldNameConstants");
  if (constants && declaration.fields.some((field) => !field.isStatic && !field.modifiers.includes("transient"))) {
    const name = elementValue(constants, "innerTypeName") || configValue(file, "fieldNameConstants.innerTypeName");
    const kind = elementValue(constants, "asEnum") === "true" ? "enum" : "class";
    add(constants, name || "Fields", ["public", "static", "final"], { kind });
  }
  return generated;
}

function emptyClassAt({ start, end }: Annotation): Omit<TypeDeclaration, "name" | "modifiers"> {
  const span = { start, end };
  return {
    ...{ kind: "class", placement: "member", nameSpan: span, span, keywordStart: start, body: { start: end, end } },
    ...{ annotations: [], typeParameters: [], interfaces: [], fields: [], methods: [], initializers: [] },
    ...{ constants: [], memberTypes: [], unreadable: [] },
  };
}

function builderName({ file }: SourceClass, annotation: Annotation | undefined, built: string): string {
  const template = elementValue(annotation, "builderClassName") || configValue(file, "builder.className") || "*Builder";
  return template.replaceAll("*", () => lastSegment(built));
}

function classBuilder(type: SourceClass): Builder[] {
  const { file, declaration, scope } = type;
  const plain = findLombok(file, declaration, "Builder");
  const annotation = plain ?? findLombok(file, declaration, "experimental.SuperBuilder");
  if (!annotation) return [];
  const properties = declaration.fields.flatMap((field): Property[] => {
    const hasDefault = field.initializer !== undefined && hasLombok(file, field, "Builder.Default");
    const isFixed = field.initializer && !hasDefault && (field.modifiers.includes("final") || isMadeFinal(type, field));
    if (field.isStatic || field.name.startsWith("$") || isFixed) return [];
    const name = propertyName(type, field) ?? field.name;
    return [{ name, type: field.type, scope, hasDefault, isSingular: hasLombok(file, field, "Singular") }];
  });
  const className = builderName(type, annotation, declaration.name);
  return [{ annotation, className, isSuperBuilder: !plain, isStatic: true, properties }];
}

function methodBuilder(type: SourceClass, method: MethodDeclaration): Builder[] {
  const annotation = findLombok(type.file, method, "Builder");
  if (!annotation) return [];
  const { returnType, modifiers, typeParameters } = method;
  const scope = withTypeParameters(type.scope, typeParameters);
  const isCompact = !returnType && method.parameters.length === 0 && type.declaration.kind === "record";
  const parameters = isCompact ? type.declaration.fields.filter((field) => field.isRecordComponent) : method.parameters;
  const singular = singularParameters(type, method);
  const built = lastSegment(returnType?.name ?? type.declaration.name);
  return [
    {
      annotation,
      className: builderName(type, annotation, returnType ? built.charAt(0).toUpperCase() + built.slice(1) : built),
      isSuperBuilder: false,
      method,
      isStatic: !returnType || modifiers.includes("static") || type.isUtilityClass,
      properties: parameters.map(({ name, type }) => ({
        name,
        type,
        scope,
        hasDefault: false,
        isSingular: singular.has(name),
      })),
    },
  ];
}

/** Declarations do not keep the annotations of parameters. */
function singularParameters({ file }: SourceClass, { span, body, parameters }: MethodDeclaration): Set<string> {
  const cursor = cursorOver(file.unit.text, { start: span.start, end: body?.start ?? span.end });
  const names = new Set<string>();
  for (let isMarked = false; !cursor.at(""); cursor.next()) {
    isMarked ||= cursor.at("Singular") && /^[@.]$/.test(cursor.peek(-1));
    if (!isMarked || !/^[,)]$/.test(cursor.peek(1)) || !parameters.some(({ name }) => cursor.at(name))) continue;
    names.add(cursor.peek());
    isMarked = false;
  }
  return names;
}
