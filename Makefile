# Builds hfl. BUILD names the output folder, so that builds with other compilers or flags can stand side by side.

VERSION := 0.1.0
BUILD := build
SWIPL ?= swipl
CFLAGS ?= -O2 -g

GENERATED := $(BUILD)/gen
LANGUAGE := -std=c11 -D_XOPEN_SOURCE=700 -DHFL_VERSION='"$(VERSION)"' -I. -I$(GENERATED)
WARNINGS := -Wall -Wextra -Werror
COMPILE = $(CC) $(LANGUAGE) $(WARNINGS) -pthread $(CPPFLAGS) $(CFLAGS)
LINK = $(CC) -pthread $(CFLAGS) $(LDFLAGS)
LIBRARIES := -lm -ldl

LIBRARY_FOLDERS := core frontend lift optimize sequentialize emit step libhfl
LIBRARY_SOURCES := $(sort $(shell find $(LIBRARY_FOLDERS) -name '*.c'))
PARSER := $(addprefix $(GENERATED)/,$(basename $(sort $(shell find frontend -name '*.[yl]'))))
LIBRARY_OBJECTS := $(LIBRARY_SOURCES:%.c=$(BUILD)/%.o) $(PARSER:=.o) $(GENERATED)/embedded_files.o
LIBRARY_TEXTS := $(wildcard stdlib/*.hfl stdlib/*.fopl) $(filter-out runtime-pl/hfl.pl,$(wildcard runtime-pl/*.pl)) \
    $(GENERATED)/emit/system-predicates.txt

# The library shows only its hfl_ names, so the command has its own copy of the plain utilities.
COMMAND_SOURCES := $(sort $(shell find cli -name '*.c')) \
    $(addprefix core/,arena.c context.c embedded.c text.c unicode.c vector.c)
COMMAND_OBJECTS := $(COMMAND_SOURCES:%.c=$(BUILD)/%.o) $(GENERATED)/command_files.o
COMMAND_TEXTS := $(wildcard cli/*.txt cli/*/*.txt cli/*/*.css)

MAKEFLAGS += --no-builtin-rules
.DELETE_ON_ERROR:
.SECONDARY: $(PARSER:=.c) $(PARSER:=.h)
.PHONY: all ready demo test test-slow sanitize fuzz bench lint tidy format install uninstall dist deb clean always

all: $(BUILD)/hfl $(BUILD)/test-client

$(BUILD)/hfl: $(COMMAND_OBJECTS) $(BUILD)/libhfl.a
	$(LINK) -o $@ $^ $(LIBRARIES)

$(BUILD)/test-client: $(BUILD)/tests/embedding/client.o $(BUILD)/libhfl.a
	$(LINK) -o $@ $^ $(LIBRARIES)

# One object, in which all other names are made local. Without objcopy, or with -flto, they stay visible.
OBJCOPY ?= $(if $(findstring -flto,$(CFLAGS)),,$(shell command -v objcopy))

$(BUILD)/libhfl.a: $(LIBRARY_OBJECTS) $(BUILD)/file-list
	@rm -f $@
ifeq ($(OBJCOPY),)
	$(AR) rcs $@ $(LIBRARY_OBJECTS)
else
	$(LD) -r -o $(BUILD)/libhfl.o $(LIBRARY_OBJECTS)
	$(OBJCOPY) --wildcard --keep-global-symbol='hfl_*' $(BUILD)/libhfl.o
	$(AR) rcs $@ $(BUILD)/libhfl.o
endif

$(BUILD)/%.o: %.c $(BUILD)/flags | $(PARSER:=.h)
	@mkdir -p $(@D)
	$(COMPILE) -MMD -MP -c -o $@ $<

$(GENERATED)/%.o: $(GENERATED)/%.c $(BUILD)/flags | $(PARSER:=.h)
	$(COMPILE) -MMD -MP -c -o $@ $<

# A pattern rule makes all its targets in one run, which keeps -j right.
$(GENERATED)/%.c $(GENERATED)/%.h: %.y
	@mkdir -p $(@D)
	bison -Wall -Werror=conflicts-sr -Werror=conflicts-rr --defines=$(GENERATED)/$*.h -o $(GENERATED)/$*.c $<

$(GENERATED)/%.c $(GENERATED)/%.h: %.l
	@mkdir -p $(@D)
	flex --header-file=$(GENERATED)/$*.h -o $(GENERATED)/$*.c $<

$(GENERATED)/emit/system-predicates.txt: emit/system_predicates.pl
	@mkdir -p $(@D)
	LC_ALL=C.UTF-8 $(SWIPL) -f none $< > $@

$(GENERATED)/embedded_files.c: $(LIBRARY_TEXTS)
$(GENERATED)/command_files.c: $(COMMAND_TEXTS)
$(GENERATED)/embedded_files.c $(GENERATED)/command_files.c: scripts/embed $(BUILD)/file-list
	@mkdir -p $(@D)
	scripts/embed $(basename $(@F)) $(GENERATED) $(filter $(LIBRARY_TEXTS) $(COMMAND_TEXTS),$^) > $@

# These two are written only when their text changes, so that other flags or a removed file cause a rebuild.
REMEMBERED_flags = $(strip $(COMPILE) $(LINK) $(OBJCOPY))
REMEMBERED_file-list = $(strip $(LIBRARY_SOURCES) $(PARSER) $(LIBRARY_TEXTS) $(COMMAND_SOURCES) $(COMMAND_TEXTS))

$(BUILD)/flags $(BUILD)/file-list:
	@mkdir -p $(@D)
	@printf '%s\n' '$(subst ','\'',$(REMEMBERED_$(@F)))' > $@

ifneq ($(REMEMBERED_flags),$(shell cat $(BUILD)/flags 2>/dev/null))
$(BUILD)/flags: always
endif
ifneq ($(REMEMBERED_file-list),$(shell cat $(BUILD)/file-list 2>/dev/null))
$(BUILD)/file-list: always
endif

# ---- Trying and checking

# A sub-make uses every core, unless this one was given -j.
PARALLEL = --no-print-directory $(if $(filter -j%,$(MAKEFLAGS)),,-j$(shell getconf _NPROCESSORS_ONLN))
SANITIZERS := -fsanitize=address,undefined -fno-sanitize-recover=all
RUNS := 5
MODE := both
ONLY :=

# The only target that installs packages; it comes before demo and test.
ready:
	@CC='$(CC)' SWIPL='$(SWIPL)' scripts/install-packages
	@echo 'Building $(BUILD)/hfl'
	@$(MAKE) $(PARALLEL) --silent all

demo: ready
	@scripts/demo $(BUILD)/hfl

test: ready
	HFL=$(BUILD)/hfl tests/run --quick

test-slow: ready
	HFL=$(BUILD)/hfl tests/run --slow

# The sanitizers' usual status is 1, which a test could take for a rejected program.
sanitize:
	$(MAKE) $(PARALLEL) --silent BUILD=$(BUILD)/sanitize CC=clang CFLAGS='-O1 -g $(SANITIZERS)' all
	ASAN_OPTIONS=exitcode=99 UBSAN_OPTIONS=exitcode=99:print_stacktrace=1 HFL=$(BUILD)/sanitize/hfl tests/run

FUZZ_SECONDS := 1200

fuzz:
	$(MAKE) $(PARALLEL) --silent BUILD=$(BUILD)/fuzz CC=clang CPPFLAGS=-DFUZZING \
	    CFLAGS='-O2 -g $(SANITIZERS) -fsanitize=fuzzer-no-link -fno-sanitize-coverage=trace-cmp' $(BUILD)/fuzz/fuzzer
	tests/fuzz/run $(BUILD)/fuzz $(FUZZ_SECONDS)

$(BUILD)/fuzzer: $(LIBRARY_OBJECTS) $(patsubst %.c,$(BUILD)/%.o,$(wildcard tests/fuzz/*.c))
	$(LINK) -fsanitize=fuzzer -o $@ $^ $(LIBRARIES)

bench: $(BUILD)/hfl $(BUILD)/stopwatch
	@HFL=$(BUILD)/hfl LC_ALL=C.UTF-8 $(SWIPL) -f none bench/bench.pl $(RUNS) $(MODE) $(ONLY)

$(BUILD)/stopwatch: $(BUILD)/bench/stopwatch.o
	$(LINK) -o $@ $<

OUR_C = $(shell find $(LIBRARY_FOLDERS) cli tests bench playground/bridge -name '*.[ch]')
SCRIPTS = $(shell grep -rlE --exclude-dir=node_modules '^.!/.*sh$$|^. shellcheck shell=' scripts .ci tests packaging playground)

lint:
	@clang-format --dry-run --Werror $(OUR_C)
	shellcheck $(SCRIPTS)
	@$(MAKE) $(PARALLEL) --silent --keep-going tidy

LINTED = $(patsubst %.c,$(BUILD)/%,$(filter %.c,$(OUR_C)))
tidy: $(LINTED:=.o) $(LINTED:=.tidy)

# An object is newer than the headers it includes, so this checks again just what a change can affect.
$(BUILD)/%.tidy: %.c $(BUILD)/%.o .clang-tidy
	clang-tidy --quiet $< -- $(LANGUAGE) -isystem $(GENERATED) -fno-caret-diagnostics
	@touch $@

format:
	@clang-format -i $(OUR_C)

# ---- The playground. Nothing else needs it.

.PHONY: playground serve test-playground lint-playground

playground serve test-playground lint-playground:
	@BUILD='$(BUILD)' playground/make $(subst playground,site,$(@:-playground=))

# ---- Installing and packaging

PREFIX ?= /usr/local
# Through the environment, where spaces and quotes in them are safe.
export VERSION PREFIX DESTDIR

install: $(BUILD)/hfl
	@packaging/install install $(BUILD)

uninstall:
	@packaging/install uninstall

dist:
	packaging/make-tarball $(BUILD)/hfl-$(VERSION).tar.gz

deb: $(BUILD)/hfl
	packaging/make-deb $(BUILD)

clean:
	rm -rf $(BUILD)

-include $(patsubst %.o,%.d,$(LIBRARY_OBJECTS) $(COMMAND_OBJECTS)) $(wildcard $(BUILD)/tests/*/*.d)
