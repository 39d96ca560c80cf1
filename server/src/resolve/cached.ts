interface Store<Key, Value> {
  has(key: Key): boolean;
  get(key: Key): Value | undefined;
  set(key: Key, value: Value): unknown;
}

export function cached<Key, Value>(store: Store<Key, Value>, key: Key, make: () => Value): Value {
  if (!store.has(key)) store.set(key, make());
  return store.get(key) as Value;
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
