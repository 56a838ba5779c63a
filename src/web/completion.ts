// Keys and words to offer, from the schema that the manual's tests hold to the loader.
import type { Completion, CompletionContext, CompletionResult } from "@codemirror/autocomplete";
import { embedded } from "./dom";
import { around, member, parse, type Value } from "./syntax";

interface Schema {
  $ref?: string;
  anyOf?: Schema[];
  description?: string;
  properties?: Record<string, Schema | undefined>;
  additionalProperties?: Schema | false;
  items?: Schema;
  enum?: string[];
  const?: string;
  definitions?: Record<string, Schema | undefined>;
}

const ROOT = JSON.parse(embedded("schema")) as Schema;

function alternatives(schema: Schema | undefined | false): Schema[] {
  if (!schema) return [];
  if (schema.$ref) return alternatives(ROOT.definitions?.[schema.$ref.replace(/.*\//, "")]);
  return schema.anyOf ? schema.anyOf.flatMap(alternatives) : [schema];
}

function inside(schemas: Schema[], key: string | undefined): Schema[] {
  return schemas.flatMap((s) =>
    alternatives(key === undefined ? s.items : (s.properties?.[key] ?? s.additionalProperties)),
  );
}

function ofItsType(schemas: Schema[], object: Value | undefined): Schema[] {
  const type = member(object, "type")?.text;
  const fitting = schemas.filter((s) => type && s.properties?.type?.const === type);
  return fitting.length ? fitting : schemas;
}

export function complete(context: CompletionContext): CompletionResult | null {
  const text = context.state.doc.toString();
  const word = context.matchBefore(/"?[\w$]*/);
  const root = parse(text);
  const path = around(root, context.pos);
  const object = path.at(-1);
  if (!word || object?.text !== "{" || (!word.text && !context.explicit)) return null;
  const before = text
    .slice(0, word.from)
    .replace(/\/\/.*/g, "")
    .trimEnd();
  const key = /"(\w+)"\s*:$/.exec(before)?.[1];
  if (!key && !/[{,]$/.test(before)) return null;

  let schemas = [ROOT];
  for (const [i, value] of path.slice(1).entries())
    schemas = inside(ofItsType(schemas, path[i]), value.key?.text);
  if (key !== "type") schemas = ofItsType(schemas, object);
  const offers = new Map<string, string | undefined>();
  if (key) {
    const named = member(root, { material: "materials", of: "definitions" }[key] ?? "");
    for (const child of named?.children ?? []) offers.set(child.key?.text ?? "", undefined);
    for (const s of inside(schemas, key)) {
      for (const label of s.const ? [s.const] : (s.enum ?? [])) offers.set(label, s.description);
    }
  } else {
    for (const [label, s] of schemas.flatMap((schema) => Object.entries(schema.properties ?? {}))) {
      if (!member(object, label)) offers.set(label, s?.description);
    }
  }
  // The quotes may be there already, or only the first, or neither.
  const opened = word.text.startsWith('"');
  const end = context.pos + (opened && text[context.pos] === '"' ? 1 : 0);
  const options = [...offers].map(([label, info]): Completion => ({
    label,
    info,
    apply: (view) => {
      const insert = `"${label}"${key || text[end] === ":" ? "" : ": "}`;
      view.dispatch({
        changes: { from: word.from, to: end, insert },
        selection: { anchor: word.from + insert.length },
      });
    },
  }));
  return { from: word.from + Number(opened), options };
}
