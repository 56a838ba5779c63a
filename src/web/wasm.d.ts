// The part of Emscripten's module that rt.ts uses.
export interface Module {
  HEAPU8: Uint8Array;
  FS: {
    mkdirTree(path: string): void;
    writeFile(path: string, content: Uint8Array | string): void;
  };
  ccall(name: string, returns: "string", types: string[], values: unknown[]): string;
}

export default function createModule(options: object): Promise<Module>;
