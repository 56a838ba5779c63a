// Colours for the scene's text. One loose tokenizer serves JSON, NFF and the courses' formats.
import { StreamLanguage } from "@codemirror/language";

export const language = StreamLanguage.define({
  startState: () => ({ inComment: false }),
  token(stream, state) {
    if (state.inComment || stream.match("/*")) {
      state.inComment = !stream.match(/.*?\*\//);
      if (state.inComment) stream.skipToEnd();
      return "comment";
    }
    if (stream.match(/(\/\/|#).*/)) return "comment";
    if (stream.match(/"([^"\\]|\\.)*"(?=\s*:)|<\/?\w+>?/)) return "propertyName";
    if (stream.match(/"([^"\\]|\\.)*"?/)) return "string";
    if (stream.match(/-?[\d.]+(e[-+]?\d+)?|true|false/i)) return "number";
    if (!stream.match(/\w+/)) stream.next();
    return null;
  },
});
