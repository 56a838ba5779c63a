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

export const isNff = (text: string): boolean => /^(\s*#.*\n)*\s*(v|b|l|f|s|c|pp?)\s/.test(text);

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

/** The text of the object that rt calls `label`: by its name, its path or its line. */
export function findObject(text: string, label: string): { from: number; to: number } | undefined {
  if (isNff(text)) {
    const line = Number(/ at line (\d+)$/.exec(label)?.[1]);
    const lines = text.split("\n").slice(0, line);
    const to = lines.join("\n").length;
    return line ? { from: to - (lines.at(-1)?.length ?? 0), to } : undefined;
  }
  const among = (list: Value | undefined, prefix: string): Value | undefined => {
    for (const [i, object] of (list?.children ?? []).entries()) {
      const name = member(object, "name")?.text;
      const own = name ?? `${prefix}[${i}]`;
      const found =
        own === label ? object : among(member(object, "objects"), name ?? `${own}.objects`);
      if (found) return found;
    }
    return undefined;
  };
  return among(member(parse(text), "objects"), "objects");
}
