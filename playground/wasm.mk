# The translator as WebAssembly: the project's own rules, with another compiler. playground/make sets BUILD.

# Debian's emcc does not find its own JavaScript packages otherwise.
export NODE_PATH := /usr/share/nodejs

# emcc takes longer to start than its clang takes over most files, so it is asked once how it would call that.
CLANG := $(shell emcc -v -c -I. core/vector.c -o /dev/null 2>&1 | sed -n '/-target wasm32/s/ -v .*//p')
override COMPILE = $(or $(CLANG),emcc) $(LANGUAGE) $(WARNINGS) -Os

include Makefile

BRIDGE_OBJECTS := $(patsubst %.c,$(BUILD)/%.o,$(wildcard playground/bridge/*.c) cli/compare/figures.c cli/json.c)

# The stack is twice STACK_BYTES of bridge/call.c.
$(BUILD)/hfl.js: $(LIBRARY_OBJECTS) $(BRIDGE_OBJECTS) $(BUILD)/file-list playground/wasm.mk
	emcc -Os -o $@ $(filter %.o,$^) --no-entry -sMODULARIZE -sENVIRONMENT=worker -sFILESYSTEM=0 -sDYNAMIC_EXECUTION=0 \
	    -sALLOW_MEMORY_GROWTH -sTOTAL_STACK=16MB -sINITIAL_MEMORY=32MB -sEXPORTED_FUNCTIONS=_playground_call,_malloc,_free

-include $(BRIDGE_OBJECTS:.o=.d)
