// Where things are in a scene's text. It accepts anything, since the text is often half typed;
// only rt says whether it is right.

export interface Value {
  from: number;
  to: number;
  /** "{", "[", or the word or string itself, without quotes. */
  text: string;
  key?: Value;
  children: Value[];
}

export interface Change {
  from: number;
  to: number;
  insert: string;
}

const TOKEN = /\/\/.*|\/\*[^]*?(?:\*\/|$)|"(?:[^"\\\n]|\\.)*"?|[{}[\]:,]|[^\s{}[\]:,"]+/g;

export const isNff = (text: string): boolean =>
  /^(v|b|l|f|s|c|pp?)\s/.test(text.replace(/^[ \t]*#.*/gm, "").trimStart());

/** rt tells NFF by its extension, and the other formats by their content. */
export const scenePath = (text: string): string => (isNff(text) ? "scene.nff" : "scene.json");

export function parse(text: string): Value | undefined {
  const top: Value = { from: 0, to: text.length, text: "[", children: [] };
  const open = [top];
  let key: Value | undefined;
  for (const { 0: token, index: from } of text.matchAll(TOKEN)) {
    const parent = open.at(-1) ?? top;
    const to = from + token.length;
    if (token === ":") {
      key = parent.children.pop();
    } else if (token === "," || token === "}" || token === "]") {
      key = undefined;
      if (token === "," || parent === top) continue;
      parent.to = to;
      open.pop();
    } else if (!/^\/[/*]/.test(token)) {
      const opens = token === "{" || token === "[";
      const value = {
        from,
        to: opens ? text.length + 1 : to,
        text: token.replace(/^"|"$/g, ""),
        key,
        children: [],
      };
      parent.children.push(value);
      if (opens) open.push(value);
      key = undefined;
    }
  }
  return top.children[0];
}

export function member(object: Value | undefined, key: string): Value | undefined {
  return object?.children.find((child) => child.key?.text.toLowerCase() === key);
}

/** The objects and lists around a place, outermost first. */
export function around(value: Value | undefined, at: number): Value[] {
  const holds = (v: Value) => (v.text === "{" || v.text === "[") && v.from < at && at < v.to;
  return value && holds(value) ? [value, ...around(value.children.find(holds), at)] : [];
}

/** The edits that give an object's keys these values, and leave all else as it is. */
export function setMembers(text: string, name: string, values: Record<string, string>): Change[] {
  const root = parse(text);
  const object = member(root, name);
  const changes: Change[] = [];
  const added: string[] = [];
  for (const [key, insert] of Object.entries(values)) {
    const old = object?.children.find((child) => child.key?.text === key) ?? member(object, key);
    if (old) changes.push({ from: old.from, to: old.to, insert });
    else added.push(`"${key}": ${insert}`);
  }
  const host = object ?? root;
  if (!host || !added.length) return changes;
  const gap = /^\s*/.exec(text.slice(host.from + 1))?.[0] ?? "";
  const entry = object ? added.join(", ") : `"${name}": {${added.join(", ")}}`;
  const insert = gap + entry + (host.children.length ? (gap ? "," : ", ") : "");
  return [{ from: host.from + 1, to: host.from + 1, insert }, ...changes];
}

/** The one object with a "type" that begins in this part of the text, apart from its own parts. */
export function objectWithin(text: string, from: number, to: number): Value | undefined {
  const search = (value: Value): Value[] => {
    if (value.to <= from || value.from >= to) return [];
    return value.from >= from && member(value, "type") ? [value] : value.children.flatMap(search);
  };
  const root = text.trimStart().startsWith("<") ? undefined : parse(text);
  const found = root ? search(root) : [];
  return found.length === 1 ? found[0] : undefined;
}
