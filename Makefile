# Builds hfl. BUILD names the output folder, so that builds with other compilers or flags can stand side by side.

VERSION := 0.1.0
BUILD ?= build
SWIPL ?= swipl
CFLAGS ?= -O2 -g

GENERATED := $(BUILD)/gen
LANGUAGE := -std=c11 -D_XOPEN_SOURCE=700 -DHFL_VERSION='"$(VERSION)"' -I. -I$(GENERATED)
WARNINGS := -Wall -Wextra -Werror
COMPILE = $(CC) $(LANGUAGE) $(WARNINGS) -pthread $(CPPFLAGS) $(CFLAGS)
LINK = $(CC) -pthread $(CFLAGS) $(LDFLAGS)
LIBRARIES := -lm -ldl

FOLDERS := $(wildcard core frontend lift optimize sequentialize emit cli)
SOURCES := $(sort $(shell find $(FOLDERS) -name '*.c'))
PARSER := $(if $(wildcard frontend/grammar.y),$(GENERATED)/grammar $(GENERATED)/scanner)
OBJECTS := $(SOURCES:%.c=$(BUILD)/%.o) $(PARSER:=.o) $(GENERATED)/embedded.o
EMBEDDED := $(filter-out runtime-pl/hfl.pl,$(wildcard frontend/prelude.hfl runtime-pl/*.pl cli/*.css cli/*.txt)) \
    $(if $(wildcard emit/system_predicates.pl),$(GENERATED)/emit/system-predicates.txt)

MAKEFLAGS += --no-builtin-rules
.DELETE_ON_ERROR:
.PHONY: all objects clean always

all: $(BUILD)/hfl

objects: $(OBJECTS)

$(BUILD)/hfl: $(OBJECTS) $(BUILD)/file-list
	$(LINK) -o $@ $(OBJECTS) $(LIBRARIES)

$(BUILD)/%.o: %.c $(BUILD)/flags | $(PARSER:=.h)
	@mkdir -p $(@D)
	$(COMPILE) -MMD -MP -c -o $@ $<

$(GENERATED)/%.o: $(GENERATED)/%.c $(BUILD)/flags | $(PARSER:=.h)
	$(COMPILE) -MMD -MP -c -o $@ $<

# A pattern rule makes all its targets in one run, which keeps -j right.
$(GENERATED)/%.c $(GENERATED)/%.h: frontend/%.y
	@mkdir -p $(@D)
	bison -Wall -Werror=conflicts-sr -Werror=conflicts-rr --defines=$(GENERATED)/$*.h -o $(GENERATED)/$*.c $<

$(GENERATED)/%.c $(GENERATED)/%.h: frontend/%.l
	@mkdir -p $(@D)
	flex --header-file=$(GENERATED)/$*.h -o $(GENERATED)/$*.c $<

.SECONDARY: $(PARSER:=.c)

$(GENERATED)/emit/system-predicates.txt: emit/system_predicates.pl
	@mkdir -p $(@D)
	$(SWIPL) -f none $< > $@

$(GENERATED)/embedded.c: scripts/embed $(EMBEDDED) $(BUILD)/file-list
	@mkdir -p $(@D)
	scripts/embed $(GENERATED) $(EMBEDDED) > $@

# These two change only when their text does, so that other flags or a removed file cause a rebuild.
remember = @mkdir -p $(@D); text='$(subst ','\'',$1)'; echo "$$text" | cmp -s - $@ || echo "$$text" > $@

$(BUILD)/flags: always
	$(call remember,$(COMPILE) $(LINK))

$(BUILD)/file-list: always
	$(call remember,$(SOURCES) $(EMBEDDED))

clean:
	rm -rf $(BUILD)

-include $(OBJECTS:.o=.d)
