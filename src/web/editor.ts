// The scene's text, in CodeMirror.
import { autocompletion, closeBrackets } from "@codemirror/autocomplete";
import { defaultKeymap, history, historyKeymap } from "@codemirror/commands";
import { bracketMatching, StreamLanguage, syntaxHighlighting } from "@codemirror/language";
import { type Diagnostic, lintGutter, setDiagnostics } from "@codemirror/lint";
import { EditorState, StateEffect, StateField } from "@codemirror/state";
import { Decoration, type DecorationSet, EditorView, keymap, lineNumbers } from "@codemirror/view";
import { classHighlighter } from "@lezer/highlight";
import { complete } from "./completion";
import { make, part } from "./dom";
import { type Change, findObject } from "./syntax";

const language = StreamLanguage.define({
  startState: () => ({ inComment: false }),
  token(stream, state) {
    if (state.inComment || stream.match("/*")) {
      state.inComment = !stream.match(/.*?\*\//);
      if (state.inComment) stream.skipToEnd();
      return "comment";
    }
    if (stream.match(/(\/\/|#).*/)) return "comment";
    if (stream.match(/"([^"\\]|\\.)*"(?=\s*:)/)) return "propertyName";
    if (stream.match(/"([^"\\]|\\.)*"?/)) return "string";
    if (stream.match(/-?[\d.]+(e[-+]?\d+)?|true|false/i)) return "number";
    stream.next();
    return null;
  },
});

const setMark = StateEffect.define<DecorationSet>();
const marked = StateField.define<DecorationSet>({
  create: () => Decoration.none,
  update: (marks, edit) =>
    edit.effects.find((e) => e.is(setMark))?.value ?? marks.map(edit.changes),
  provide: (field) => EditorView.decorations.from(field),
});

export class Editor {
  private readonly view = new EditorView({ parent: part("editor") });

  constructor(private readonly edited: () => void) {}

  get text(): string {
    return this.view.state.doc.toString();
  }

  /** Begins a new text, with no history. */
  open(doc: string): void {
    const extensions = [
      [lineNumbers(), lintGutter(), history(), keymap.of([...defaultKeymap, ...historyKeymap])],
      [language, syntaxHighlighting(classHighlighter), bracketMatching(), closeBrackets(), marked],
      autocompletion({ override: [complete], icons: false }),
      EditorView.lineWrapping,
      EditorView.contentAttributes.of({ "aria-label": "The scene's text" }),
      EditorView.updateListener.of((update) => {
        if (update.docChanged) this.edited();
      }),
    ];
    this.view.setState(EditorState.create({ doc, extensions }));
  }

  change(changes: Change[]): void {
    this.view.dispatch({ changes });
  }

  markObject(label: string | undefined): void {
    const place = label === undefined ? undefined : findObject(this.text, label);
    const to = Math.min(place?.to ?? 0, this.view.state.doc.length);
    const marks =
      place && to > place.from
        ? [Decoration.mark({ class: "object-hit" }).range(place.from, to)]
        : [];
    const reveal =
      place && innerWidth > 800 ? [EditorView.scrollIntoView(place.from, { y: "center" })] : [];
    this.view.dispatch({ effects: [setMark.of(Decoration.set(marks)), ...reveal] });
  }

  /** Lists rt's messages, and marks those that begin with a place in the text. */
  report(path: string, severity: "error" | "warning", messages: string[]): void {
    const { doc } = this.view.state;
    const diagnostics: Diagnostic[] = [];
    const items = messages.map((whole) => {
      const [, file, row, column, message = ""] = /^([^:]*):(\d+):(\d+): ([^]*)/.exec(whole) ?? [];
      if (file !== path) return make("li", { className: severity }, whole);
      const line = doc.line(Math.min(Number(row), doc.lines));
      const skipped = Array.from(line.text)
        .slice(0, Number(column) - 1)
        .join("").length;
      const from = line.from + skipped;
      const to = from + (/^("[^"]*"|[\w.-]+|.)/.exec(line.text.slice(skipped))?.[0].length ?? 0);
      diagnostics.push({ from, to, severity, message });
      const onclick = () => {
        this.view.dispatch({
          selection: { anchor: Math.min(from, this.text.length) },
          scrollIntoView: true,
        });
        this.view.focus();
      };
      return make(
        "li",
        { className: severity },
        make("button", { onclick }, `line ${line.number}`),
        ` ${message}`,
      );
    });
    part("messages").replaceChildren(...items);
    this.view.dispatch(setDiagnostics(this.view.state, diagnostics));
  }
}
