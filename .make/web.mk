# Builds and tests the playground. The C is cross-built to WebAssembly, using cross.mk's variables.
.PHONY: web lint-web test-web bench-web

# The page is assembled in this folder, so that npm's packages stay out of src/.
WEB := build/web
WEB_SOURCES := $(wildcard src/web/*.ts src/web/*.json src/web/*.mjs tests/web/*.ts)
PRETTIER := $(WEB)/node_modules/.bin/prettier --print-width 100
WEB_TEXTS := src/web/*.ts src/web/*.css tests/web
EMCC := env NODE_PATH=/usr/share/nodejs emcc
# Emscripten 3.1.6 gets some arithmetic wrong when it makes vector code by itself, so that is off,
# both in compiling and in linking. The BVH's explicit vector code stays.
WASM_FLAGS := -O3 -flto -msimd128 -mnontrapping-fptoint -fno-vectorize -fno-slp-vectorize
EMSCRIPTEN := -sMODULARIZE -sENVIRONMENT=web,worker -sALLOW_MEMORY_GROWTH -sMAXIMUM_MEMORY=1GB \
	-sINITIAL_MEMORY=24MB -sTOTAL_STACK=8MB -sFORCE_FILESYSTEM -sEXPORTED_FUNCTIONS=_rt_ask \
	-sEXPORTED_RUNTIME_METHODS=ccall,FS -Wl,-mllvm,-inline-threshold=900 \
	-Wl,-mllvm,-slp-threshold=1000000,-mllvm,-force-vector-width=1

$(WEB)/node_modules/.package-lock.json: src/web/package.json src/web/package-lock.json | $(AFTER_DEPS)
	@.ci/packages check web
	@mkdir -p $(WEB) && cp $^ $(WEB)
	$(call say,get,packages) npm ci --silent --prefix $(WEB)

web: $(CROSS_SOURCES) $(WEB)/node_modules/.package-lock.json
	$(Q)+$(CROSS) BUILD=build/wasm PROGRAM=$(WEB)/wasm.js FRONT=web CC='$(EMCC)' THREADS= \
	  CFLAGS='$(WASM_FLAGS) $(STRICT)' LDFLAGS='$(EMSCRIPTEN)' $(WEB)/wasm.js
	@rm -f $(WEB)/*.ts && cp $(filter-out src/web/package%,$(WEB_SOURCES)) $(WEB)
	$(call say,pack,out/playground.html) $(PYTHON) src/web/pack.py $(WEB) $(CROSS_CJSON) \
	  $(CROSS_EXPAT) out/playground.html

lint-web: web
	cd $(WEB) && npx tsc && npx eslint ./*.ts
	$(PRETTIER) --check $(WEB_TEXTS)

RUN_IN_NODE = cd $(WEB) && npx esbuild --log-level=warning --bundle --platform=node \
	--packages=external $(1) --outfile=run.cjs && ROOT='$(CURDIR)' node run.cjs

test-web: web all
	@.ci/packages check test-web
	$(Q)$(call RUN_IN_NODE,playground.test.ts)
	$(Q)$(call RUN_IN_NODE,firefox.test.ts)

bench-web: web all
	$(Q)$(call RUN_IN_NODE,speed.ts)
