/** Bytes that a histogram does not fix. Where it does, the three are equal. */
export interface Range {
  readonly low: number;
  readonly expected: number;
  readonly high: number;
}

export function exactly(bytes: number): Range {
  return { low: bytes, expected: bytes, high: bytes };
}

/** From the least to the most of `samples`, expecting the mean of the `likely` ones. */
export function spread(samples: readonly number[], likely: readonly number[] = samples): Range {
  const expected = likely.reduce((total, sample) => total + sample, 0) / likely.length;
  return { low: Math.min(...samples), expected, high: Math.max(...samples) };
}

export function mapRange({ low, expected, high }: Range, rising: (bytes: number) => number): Range {
  return { low: rising(low), expected: rising(expected), high: rising(high) };
}

/** In whole bytes. */
export function sumOf(ranges: readonly Range[]): Range {
  const total = (end: keyof Range): number => Math.round(ranges.reduce((sum, range) => sum + range[end], 0));
  return { low: total("low"), expected: total("expected"), high: total("high") };
}
