import { useState } from "preact/hooks";
import { recall, store } from "./host";

/** Like `useState`, but the value outlives its tab and a reload of the window. */
export function useStored<T>(key: string, initial: T): [T, (value: T) => void] {
  const [value, setValue] = useState<T>(() => recall<T>(key) ?? initial);
  return [
    value,
    (next) => {
      store(key, next);
      setValue(next);
    },
  ];
}
