import type {
  Code,
  EnumConstant,
  FieldDeclaration,
  InitializerBlock,
  MethodDeclaration,
  Modified,
  Span,
  TypeDeclaration,
} from "../declarations";

/** Copies declarations to where an edit in front of them has moved them. It runs on every key, and literals are several times faster than spreads. */
export class Shift {
  constructor(private readonly by: number) {}

  readonly span = ({ start, end }: Span): Span => ({ start: start + this.by, end: end + this.by });

  readonly fields = (fields: readonly FieldDeclaration[]): FieldDeclaration[] => {
    let statement: Span | undefined;
    return fields.map((field, at) => {
      if (!statement || fields[at - 1]?.statement !== field.statement) statement = this.span(field.statement);
      return {
        name: field.name,
        nameSpan: this.span(field.nameSpan),
        declarator: this.span(field.declarator),
        initializer: field.initializer && this.code(field.initializer),
        statement,
        modifiers: field.modifiers,
        annotations: this.annotations(field),
        type: field.type,
        isStatic: field.isStatic,
        isRecordComponent: field.isRecordComponent,
      };
    });
  };

  readonly method = (method: MethodDeclaration): MethodDeclaration => ({
    name: method.name,
    modifiers: method.modifiers,
    annotations: this.annotations(method),
    returnType: method.returnType,
    typeParameters: method.typeParameters,
    parameters: method.parameters,
    isVarargs: method.isVarargs,
    body: method.body && this.code(method.body),
    span: this.span(method.span),
  });

  readonly initializer = ({ isStatic, body }: InitializerBlock): InitializerBlock => ({
    isStatic,
    body: this.code(body),
  });

  readonly type = (type: TypeDeclaration): TypeDeclaration => ({
    kind: type.kind,
    placement: type.placement,
    name: type.name,
    nameSpan: this.span(type.nameSpan),
    span: this.span(type.span),
    keywordStart: type.keywordStart + this.by,
    body: this.span(type.body),
    modifiers: type.modifiers,
    annotations: this.annotations(type),
    typeParameters: type.typeParameters,
    superclass: type.superclass,
    interfaces: type.interfaces,
    fields: this.fields(type.fields),
    methods: type.methods.map(this.method),
    initializers: type.initializers.map(this.initializer),
    constants: type.constants.map(this.constant),
    memberTypes: type.memberTypes.map(this.type),
    unreadable: type.unreadable.map(this.span),
  });

  private readonly constant = (constant: EnumConstant): EnumConstant => ({
    name: constant.name,
    nameSpan: this.span(constant.nameSpan),
    arguments: constant.arguments && this.code(constant.arguments),
    body: constant.body && this.type(constant.body),
  });

  private code({ start, end, mayDeclareClass }: Code): Code {
    return { start: start + this.by, end: end + this.by, mayDeclareClass };
  }

  private annotations({ annotations }: Modified): Modified["annotations"] {
    return annotations.length === 0 ? annotations : annotations.map((each) => ({ ...each, ...this.span(each) }));
  }
}
