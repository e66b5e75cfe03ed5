/** A deep copy as plain JSON: Vue's proxies cannot cross to another process. Drops keys that are undefined. */
export function plain<Value>(value: Value): Value {
  return JSON.parse(JSON.stringify(value)) as Value;
}
