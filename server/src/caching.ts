interface Store<Key, Value> {
  has(key: Key): boolean;
  get(key: Key): Value | undefined;
  set(key: Key, value: Value): unknown;
}

/** The cached value, made on first use. `undefined` is cached like any other. */
export function memo<Key, Value>(cache: Store<Key, Value>, key: Key, make: () => Value): Value {
  const known = cache.get(key);
  if (known !== undefined || cache.has(key)) return known as Value;
  const made = make();
  cache.set(key, made);
  return made;
}

/** `compute`, with each answer kept. */
export function memoized<Key, Value>(compute: (key: Key) => Value): (key: Key) => Value {
  const values = new Map<Key, Value>();
  return (key) => memo(values, key, () => compute(key));
}

export function lazy<Value>(make: () => Value): () => Value {
  let made: { value: Value } | undefined;
  return () => (made ??= { value: make() }).value;
}

/** Runs `make` on first use. If it needs its own result, as cyclic declarations do, that call gets `whileRunning`. */
export function once<Value>(make: () => Value, whileRunning: Value): () => Value {
  let value = whileRunning;
  let isStarted = false;
  return () => {
    if (isStarted) return value;
    isStarted = true;
    try {
      return (value = make());
    } catch (error) {
      isStarted = false;
      throw error;
    }
  };
}

/**
 * Makes a function that gives an object a property whose value is worked out when it is read. All objects share one
 * getter: V8 holds a getter of their own from its old heap, and with it the whole file, until a full collection.
 */
export function lazyProperty<Key extends string, Value>(
  key: Key,
): <Target extends object>(target: Target, read: () => Value) => Target & Readonly<Record<Key, Value>> {
  const reader = Symbol(key);
  const accessor = {
    enumerable: true,
    get(this: { [reader]: () => Value }): Value {
      return this[reader]();
    },
  };
  return (target, read) => {
    Object.defineProperty(target, reader, { value: read });
    return Object.defineProperty(target, key, accessor) as typeof target & Record<Key, Value>;
  };
}

/** The first answer that an item gives. Later items are not asked. */
export function firstOf<Item, Answer>(
  items: Iterable<Item>,
  ask: (item: Item) => Answer | undefined,
): Answer | undefined {
  for (const item of items) {
    const answer = ask(item);
    if (answer !== undefined) return answer;
  }
  return undefined;
}
