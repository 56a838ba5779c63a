// The scene's text, in CodeMirror.
import { autocompletion, closeBrackets } from "@codemirror/autocomplete";
import {
  defaultKeymap,
  history,
  historyKeymap,
  isolateHistory,
  redo,
  undo,
} from "@codemirror/commands";
import { bracketMatching, syntaxHighlighting } from "@codemirror/language";
import { type Diagnostic, lintGutter, setDiagnostics } from "@codemirror/lint";
import { Annotation, EditorState, StateEffect, StateField, Transaction } from "@codemirror/state";
import { Decoration, type DecorationSet, EditorView, keymap, lineNumbers } from "@codemirror/view";
import { classHighlighter } from "@lezer/highlight";
import type { Message } from "./answers";
import { complete } from "./completion";
import { make, part } from "./dom";
import { language } from "./language";
import { type Change, objectWithin } from "./syntax";

/** All the changes that are made with one of these are one step to undo. */
export class Gesture {
  readonly time = Date.now();
}

const continuesGesture = Annotation.define<boolean>();

const setMark = StateEffect.define<DecorationSet>();
const marked = StateField.define<DecorationSet>({
  create: () => Decoration.none,
  update: (marks, edit) =>
    edit.effects.find((effect) => effect.is(setMark))?.value ?? marks.map(edit.changes),
  provide: (field) => EditorView.decorations.from(field),
});

export class Editor {
  private readonly view = new EditorView({ parent: part("editor") });
  /** The one that made the latest change, unless that was typed or undone. */
  private gesture?: Gesture;

  constructor(private readonly edited: () => void) {}

  get text(): string {
    return this.view.state.doc.toString();
  }

  /** Begins a new text, with no history. */
  open(doc: string): void {
    const joinToEvent = (edit: Transaction, isAdjacent: boolean) =>
      edit.annotation(continuesGesture) ?? (isAdjacent && !this.gesture);
    const extensions = [
      [lineNumbers(), lintGutter(), history({ joinToEvent })],
      keymap.of([...defaultKeymap, ...historyKeymap]),
      [language, syntaxHighlighting(classHighlighter), bracketMatching(), closeBrackets(), marked],
      autocompletion({ override: [complete], icons: false }),
      EditorView.lineWrapping,
      EditorView.contentAttributes.of({ "aria-label": "The scene's text" }),
      EditorView.updateListener.of((update) => {
        if (!update.docChanged) return;
        this.gesture = undefined;
        this.edited();
      }),
    ];
    this.gesture = undefined;
    this.view.setState(EditorState.create({ doc, extensions }));
  }

  /** CodeMirror joins only changes that are close in time, so a gesture's all have its first time. */
  change(changes: Change[], gesture = new Gesture()): void {
    const { doc } = this.view.state;
    if (changes.every(({ from, to, insert }) => doc.sliceString(from, to) === insert)) return;
    const annotations = [
      Transaction.time.of(gesture.time),
      gesture === this.gesture ? continuesGesture.of(true) : isolateHistory.of("before"),
    ];
    this.view.dispatch({ changes, annotations });
    this.gesture = gesture;
  }

  undo(): void {
    undo(this.view);
  }

  redo(): void {
    redo(this.view);
  }

  /** Marks the object that begins on a line, or else that line. Without one it marks nothing. */
  markObject(number?: number): void {
    const { doc } = this.view.state;
    const line = number && number <= doc.lines ? doc.line(number) : undefined;
    const place = line && (objectWithin(this.text, line.from, line.to) ?? line);
    if (!place || place.from >= Math.min(place.to, doc.length)) {
      this.view.dispatch({ effects: setMark.of(Decoration.none) });
      return;
    }
    const mark = Decoration.mark({ class: "object-hit" }).range(
      place.from,
      Math.min(place.to, doc.length),
    );
    this.view.dispatch({ effects: setMark.of(Decoration.set(mark)) });
    // On a phone the editor is part of the page, and the page must stay where it is.
    const { scrollDOM } = this.view;
    scrollDOM.scrollTop = this.view.lineBlockAt(place.from).top - scrollDOM.clientHeight / 3;
  }

  /** Lists rt's messages, and marks those that have a place in the text. */
  report(severity: "error" | "warning", messages: Message[]): void {
    const diagnostics: Diagnostic[] = [];
    const items = messages.map((message) => {
      if (message.line === 0) return make("li", { className: severity }, message.text);
      const { from, to } = this.placeOf(message);
      diagnostics.push({ from, to, severity, message: message.text });
      const onclick = () => {
        const anchor = Math.min(from, this.text.length);
        this.view.dispatch({ selection: { anchor }, scrollIntoView: true });
        this.view.focus();
      };
      const button = make("button", { onclick }, `line ${message.line}`);
      return make("li", { className: severity }, button, ` ${message.text}`);
    });
    part("messages").replaceChildren(...items);
    this.view.dispatch(setDiagnostics(this.view.state, diagnostics));
  }

  /** The word at the message's column, which counts letters; or the whole line, if it has none. */
  private placeOf({ line: number, column }: Message): { from: number; to: number } {
    const { doc } = this.view.state;
    const line = doc.line(Math.min(number, doc.lines));
    if (column === 0) return line;
    const skipped = Array.from(line.text)
      .slice(0, column - 1)
      .join("").length;
    const word = /^("[^"]*"|[\w.-]+|.)/.exec(line.text.slice(skipped))?.[0] ?? "";
    return { from: line.from + skipped, to: line.from + skipped + word.length };
  }
}
