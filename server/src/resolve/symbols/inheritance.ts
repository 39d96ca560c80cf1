import type { Access, ClassSymbol, FieldSymbol, MethodSymbol, Supertype } from "./class-symbol";

/** Visits a class and its supertypes once each, nearest first. `visit` says whether to go on above one. */
function climb(start: ClassSymbol, visit: (type: Supertype) => "up" | "not-up" | "stop"): void {
  const seen = new Set<Supertype>();
  const pending: Supertype[] = [start];
  for (let type = pending.pop(); type !== undefined; type = pending.pop()) {
    if (seen.has(type)) continue;
    seen.add(type);
    const step = visit(type);
    if (step === "stop") return;
    if (step === "not-up" || typeof type === "string") continue;
    const superclass = type.superclass();
    pending.push(...type.interfaces().toReversed(), ...(superclass === undefined ? [] : [superclass]));
  }
}

function isInherited(access: Access, owner: ClassSymbol, heir: ClassSymbol): boolean {
  return owner === heir || (access === "package" ? owner.packageName === heir.packageName : access !== "private");
}

/** A member that is not inherited still hides those above it (JLS 8.3, 8.5). */
function nearest<Member extends { access: Access }>(
  heir: ClassSymbol,
  own: (type: ClassSymbol) => Member | undefined,
): Member | undefined {
  let found: Member | undefined;
  climb(heir, (type) => {
    const member = typeof type === "string" ? undefined : own(type);
    if (!member || typeof type === "string") return "up";
    if (!isInherited(member.access, type, heir)) return "not-up";
    found = member;
    return "stop";
  });
  return found;
}

export function memberType(heir: ClassSymbol, name: string): ClassSymbol | undefined {
  return nearest(heir, (type) => type.ownType(name));
}

export function memberField(heir: ClassSymbol, name: string): FieldSymbol | undefined {
  return nearest(heir, (type) => type.ownField(name));
}

export function memberMethods(heir: ClassSymbol, name: string): MethodSymbol[] {
  const methods: MethodSymbol[] = [];
  climb(heir, (type) => {
    if (typeof type === "string") return "up";
    for (const method of type.ownMethods(name)) {
      const staysInInterface = type.isInterface && method.isStatic && type !== heir;
      if (isInherited(method.access, type, heir) && !staysInInterface) methods.push(method);
    }
    return "up";
  });
  return methods;
}

export function accepting(methods: readonly MethodSymbol[], argumentCount: number): MethodSymbol[] {
  return methods.filter(({ parameterCount, isVarargs }) =>
    isVarargs ? argumentCount >= parameterCount - 1 : argumentCount === parameterCount,
  );
}

function findSupertype(start: ClassSymbol, matches: (type: Supertype) => boolean): Supertype | undefined {
  let found: Supertype | undefined;
  climb(start, (type) => {
    if (matches(type)) found = type;
    return found === undefined ? "up" : "stop";
  });
  return found;
}

export function isSubtype(type: ClassSymbol, supertype: ClassSymbol | string): boolean {
  const matches = (each: Supertype): boolean =>
    each === supertype || (typeof each !== "string" && each.name === supertype);
  return findSupertype(type, matches) !== undefined;
}

/** The name of a supertype that was not found, and so may have any member. */
export function missingSupertype(type: ClassSymbol): string | undefined {
  const missing = findSupertype(type, (each) => typeof each === "string");
  return typeof missing === "string" ? missing : undefined;
}
