// Puts a module together: declarations, exports, procedures, tables, runtime.
#include "emit/emit.h"

#include "core/arena.h"
#include "emit/border.h"

#include <string.h>

static const char *fingerprint(const Sequence *sequence) {
    uint64_t hash = (uint64_t)sequence->optimized * 2 + sequence->program->has_thunks;
    FOR_EACH (source, sequence->program->sources)
        hash = hash * 31 + hash_bytes((*source)->text, (size_t)(*source)->length);
    return format_string("%08x", (unsigned)(hash ^ hash >> 32));
}

// Both paths are absolute.
static const char *relative_path(const char *folder, const char *path) {
    if (!folder)
        return path;
    folder = ends_with(folder, "/") ? folder : format_string("%s/", folder);
    size_t shared = 0;
    for (size_t i = 0; folder[i] && folder[i] == path[i]; i++)
        if (folder[i] == '/')
            shared = i + 1;
    Text relative = {0};
    for (const char *rest = folder + shared; *rest; rest++)
        text_add(&relative, *rest == '/' ? "../" : "");
    text_add(&relative, path + shared);
    return text_string(&relative);
}

// library(dcg/basics) is written library('dcg/basics'), which is the same file.
static void emit_imports(const Emitter *emitter, Text *out) {
    const Program *program = emitter->program;
    const char *folder = emitter->options->output_folder;
    FOR_EACH (path, program->source_files)
        print_comment(out, "% Source: ", relative_path(folder, *path));
    // Into `user`, because Prolog loads a file that is not a module into one module only.
    FOR_EACH (path, program->prolog_imports)
        emit_directive(emitter, "ensure_loaded",
                       TERMS(term_infix(term_atom("user"), ":", term_atom(relative_path(folder, *path)))), out);
    FOR_EACH (name, program->prolog_libraries) {
        Term *library = term_compound("library", TERMS(term_atom(*name)));
        emit_directive(emitter, "use_module", TERMS(term_infix(term_atom(library_module(emitter)), ":", library)), out);
    }
}

static void emit_header(Emitter *emitter, Signatures signatures, Text *out) {
    Terms exports = has_main(emitter) ? TERMS(term_infix(term_atom("main"), "/", term_int(0))) : (Terms){0};
    FOR_EACH (signature, signatures)
        PUSH(exports, signature_indicator(signature));
    print_directive(out, term_compound("module", TERMS(term_atom(emitter->module), term_list(exports))));
    // Nothing that `user` defines, imports or declares an operator can then change what the module means.
    emit_directive(emitter, "set_module", TERMS(term_compound("base", TERMS(term_atom("system")))), out);
    emit_imports(emitter, out);
    Terms scattered = scattered_predicates(emitter);
    FOR_EACH (indicator, scattered)
        emit_directive(emitter, "discontiguous", TERMS(*indicator), out);
}

// A section is kept in pages, since a text that grows leaves its old copies behind.
typedef VECTOR(Text) Pages;

typedef struct {
    Text header, macros, externs, tables, runtime;
    Pages exports, procedures;
} Sections;

// Keeps the text, and frees all else that is in the current arena.
static void turn_page(const Emitter *emitter, Pages *pages, Text *text) {
    Arena *scratch = arena_switch(emitter->arena);
    PUSH(*pages, (Text){.bytes = arena_copy(text->bytes, text->length), .length = text->length});
    arena_switch(scratch);
    arena_clear(scratch);
    *text = (Text){0};
}

static void write_program(Emitter *emitter, Signatures signatures, Sections *sections) {
    Arena *scratch = arena_new();
    arena_switch(scratch);
    Text page = {0};
    FOR_EACH (signature, signatures) {
        emit_export(emitter, signature, &page);
        turn_page(emitter, &sections->exports, &page);
    }
    FOR_EACH (procedure, emitter->sequence->procedures) {
        emit_procedure(emitter, *procedure, &page);
        turn_page(emitter, &sections->procedures, &page);
    }
    arena_switch(emitter->arena);
    arena_free(scratch);
}

// Each part may need more of those that follow it.
static void write_sections(Emitter *emitter, Sections *sections) {
    index_runtime(emitter);
    Signatures signatures = name_exports(emitter);
    name_procedures(emitter);
    name_externs(emitter);
    name_constructors(emitter);
    plan_dispatch(emitter);

    write_program(emitter, signatures, sections);
    emit_externs(emitter, &sections->externs);
    if (emitter->program->goal.definition && emitter->options->goal_only)
        runtime_atom(emitter, "#run");
    emit_converter_tables(emitter, &sections->tables);
    emit_contents_table(emitter, &sections->tables);
    emit_checks(emitter, &sections->tables);
    emit_constructor_tables(emitter, &sections->tables);
    if (runtime_needs(emitter, "#field") || runtime_needs(emitter, "#force_flat") ||
        runtime_needs(emitter, "#peek_flat") ||
        (emitter->program->has_thunks && (runtime_needs(emitter, "#force") || runtime_needs(emitter, "#peek"))))
        emit_runtime_piece(emitter, "goal_expansion", &sections->macros);
    emit_dispatch(emitter, &sections->tables);
    emit_hooks(emitter, &sections->tables);
    emit_runtime(emitter, &sections->runtime);
    emit_header(emitter, signatures, &sections->header);
}

static void add_line(Pages *module, const char *line) {
    Text text = {0};
    text_add(&text, line);
    PUSH(*module, text);
}

static void add_section(Pages *module, const char *title, const Text *pages, int count) {
    if (count && pages->length)
        add_line(module, format_string("\n%% ---- %s ----\n", title));
    for (int i = 0; i < count; i++)
        PUSH(*module, pages[i]);
}

static void set_flag(Pages *module, const char *name, bool value) {
    add_line(module, format_string("\n:- set_prolog_flag(%s, %s).\n", name, value ? "true" : "false"));
}

// The program comes first, after what it needs to be compiled. Both flags hold to the end of the file. The tracer steps
// into the program alone. The plain scheme does without `optimise` where it can, so that its arithmetic is traced; but
// only compiled arithmetic says in which predicate it overflowed. In an extern the flag would remove a call of
// assertion/1 or debug/3.
static Pages arranged(const Emitter *emitter, const Sections *sections) {
    bool compiles_arithmetic = emitter->sequence->optimized || emitter->survey->can_overflow;
    Pages module = {0};
    PUSH(module, sections->header);
    if (emitter->program->has_thunks)
        PUSH(module, sections->macros);
    if (compiles_arithmetic)
        set_flag(&module, "optimise", true);
    add_section(&module, "The program", sections->procedures.items, sections->procedures.count);
    set_flag(&module, "generate_debug_info", false);
    if (!compiles_arithmetic)
        set_flag(&module, "optimise", true);
    add_section(&module, "Exports", sections->exports.items, sections->exports.count);
    if (!emitter->program->has_thunks)
        PUSH(module, sections->macros);
    add_section(&module, "Tables", &sections->tables, 1);
    add_section(&module, "Runtime", &sections->runtime, 1);
    if (sections->externs.length)
        set_flag(&module, "optimise", false);
    add_section(&module, "Externs", &sections->externs, 1);
    return module;
}

// Declaring the encoding makes Prolog read the index of its library, which takes a third of its time to start. A
// module that is only run comes on a stream that is UTF-8 already.
static void join(const Emitter *emitter, Pages module, Text *out) {
    size_t length = 0;
    unsigned all_bits = 0;
    FOR_EACH (page, module) {
        length += page->length;
        for (size_t i = 0; i < page->length; i++)
            all_bits |= (unsigned char)page->bytes[i];
    }
    text_printf(out, "%% Generated by hfl (--%s -O%d%s). Edit the source, not this file.\n",
                emitter->program->has_thunks ? "lazy" : "strict", emitter->sequence->optimized,
                emitter->options->unchecked ? " --unchecked" : "");
    if (all_bits & 0x80 && !emitter->options->goal_only)
        text_add(out, ":- encoding(utf8).\n");
    // Makes room for it all at once.
    text_add_spaces(out, (int)length);
    out->length -= length;
    FOR_EACH (page, module)
        text_add_bytes(out, page->bytes, page->length);
}

void emit_module(const Sequence *sequence, const EmitOptions *options, Text *out) {
    Arena *arena = arena_new(), *previous = arena_switch(arena);
    Emitter emitter = {.arena = arena, .options = options, .sequence = sequence, .program = sequence->program};
    emitter.survey = survey_sequence(sequence);
    emitter.module = format_string("hfl_%s", options->goal_only ? "goal" : options->module_name);
    emitter.build = format_string("%s %s", emitter.module, fingerprint(sequence));
    const char *path = sequence->program->source->name, *slash = options->goal_only ? NULL : strrchr(path, '/');
    emitter.source_folder = format_string("%.*s", slash ? (int)(slash + 1 - path) : 0, path);
    Sections sections = {0};
    write_sections(&emitter, &sections);
    Pages module = arranged(&emitter, &sections);
    arena_switch(previous);
    join(&emitter, module, out);
    arena_free(arena);
}
