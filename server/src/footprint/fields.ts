import { memo } from "../caching";
import type { Reach } from "../resolve/class-finder";
import { erasedType, genericTypeOfField, typeInside, withArgumentsOf, type JavaType } from "../resolve/generics";
import type { ResolvedField } from "../resolve/resolved-class";
import type { ClassSymbol } from "../resolve/symbols/class-symbol";
import { SourceClass } from "../resolve/symbols/source-class";
import { Initialisers, type Made } from "./initialisers";

/** What code makes, with the class in which that code stands. */
export interface Making extends Made {
  readonly maker: JavaType;
}

/** What `FieldReader` needs of a field, so that a static one will do too. */
export type Field = Pick<ResolvedField, "name" | "type" | "source" | "purpose">;

/** Says what a class's fields are declared as, and what its code puts into them. */
export class FieldReader {
  private readonly classes = new Map<SourceClass, { code: Initialisers; made: Map<string, Made | undefined> }>();

  constructor(private readonly reach: Reach) {}

  get hasLookedUp(): boolean {
    return [...this.classes.values()].some(({ code }) => code.hasLookedUp);
  }

  typeOf(field: Field, owner: JavaType): JavaType {
    // A field with a purpose is not what its source says: Lombok's lazy getter wraps it.
    if (field.source && !field.purpose) return typeInside(owner, field.source.declaration.type, this.reach);
    return genericTypeOfField(owner, field.name) ?? erasedType(owner.symbol as ClassSymbol, field.type);
  }

  /** `levels` runs from the object's class up to the one that declares the field. The lowest that assigns it decides. */
  makingOf({ name, source, purpose }: Field, levels: readonly JavaType[]): Making | undefined {
    if (purpose) return undefined;
    const isClosed = source?.declaration.modifiers.some((modifier) => modifier === "final" || modifier === "private");
    let making: Making | undefined;
    for (const maker of isClosed ? levels.slice(-1) : levels.toReversed()) {
      const isOwner = maker === levels.at(-1);
      if (!isOwner && maker.symbol?.ownField(name)) break;
      if (!(maker.symbol instanceof SourceClass)) continue;
      const { code, made: known } = this.codeOf(maker.symbol);
      const made = memo(known, name, () => code.madeFor(name, isOwner ? source?.declaration : undefined));
      if (made) making = { ...made, maker };
    }
    return making;
  }

  /** What a direct subclass passes to its superclass's constructor. */
  passedUp({ symbol }: JavaType): Made {
    return symbol instanceof SourceClass ? this.codeOf(symbol).code.passedUp() : {};
  }

  typeMade({ type, maker }: Making, declared: JavaType): JavaType | undefined {
    return type && withArgumentsOf(typeInside(maker, type, this.reach), declared);
  }

  private codeOf(symbol: SourceClass): { code: Initialisers; made: Map<string, Made | undefined> } {
    return memo(this.classes, symbol, () => ({ code: new Initialisers(symbol), made: new Map() }));
  }
}
