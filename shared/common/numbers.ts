export function range(count: number): number[] {
  return Array.from({ length: count }, (_, index) => index);
}

export function sum(values: Iterable<number>): number {
  let total = 0;
  for (const value of values) total += value;
  return total;
}

export function product(values: readonly number[]): number {
  return values.reduce((total, value) => total * value, 1);
}

/** Unlike a spread into Math.max, this takes lists of any length. */
export function maximum(values: Iterable<number>): number {
  let largest = -Infinity;
  for (const value of values) if (value > largest) largest = value;
  return largest;
}

export function roundToDigits(value: number, significantDigits: number): number {
  return Number(value.toPrecision(significantDigits));
}

/** The mixed-radix digits of `id`, fastest first. */
export function toDigits(id: number, radices: readonly number[]): number[] {
  let rest = id;
  return radices.map((radix) => {
    const digit = rest % radix;
    rest = (rest - digit) / radix;
    return digit;
  });
}

export function fromDigits(digits: readonly number[], radices: readonly number[]): number {
  return digits.reduceRight((id, digit, position) => id * radices[position] + digit, 0);
}

/** A copy of `array` with room for at least `length` elements. */
export function grown(array: Int32Array, length: number): Int32Array<ArrayBuffer> {
  const larger = new Int32Array(Math.max(length, 2 * array.length));
  larger.set(array);
  return larger;
}

/** A count with commas. toLocaleString would add a tenth of a second to each command. */
export function grouped(amount: number): string {
  return String(Math.round(amount)).replace(/\B(?=(\d{3})+$)/g, ',');
}

/** Inverts a list of starts: for each id, the group that it falls in. */
export function groupOfEach(start: Int32Array): Int32Array {
  const groups = new Int32Array(start[start.length - 1]);
  for (let group = 0; group + 1 < start.length; group++) {
    groups.fill(group, start[group], start[group + 1]);
  }
  return groups;
}
