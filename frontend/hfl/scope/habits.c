// Habits from other languages that parse as HFL, and show only when a name turns out to be unknown.
#include "frontend/hfl/scope/resolver.h"
#include "frontend/hfl/syntax/foreign.h"

#include <string.h>

typedef struct {
    const char *name, *instead;
} Translation;

// What other languages call things.
static const Translation foreign_values[] = {
    {"head", "hd"},
    {"tail", "tl"},
    {"null", "null?"},
    {"elem", "member"},
    {"len", "length"},
    {"rev", "reverse"},
    {"nil", "[]"},
    {"Just", "some"},
    {"Nothing", "none"},
    {"return", "unitST"},
    {"pure", "unitST"},
    {"error", "throw"},
    {"raise", "throw"},
    {"failwith", "throw"},
    {"andalso", "&&"},
    {"orelse", "||"},
    {"otherwise", "true"},
    {"putStr", "write"},
    {"getLine", "readLine"},
    {"fromIntegral", "toReal"},
    {"float", "toReal"},
    {"real", "toReal"},
    {"toString", "show"},
    {"ref", "newVar"},
    {"rem", "mod"},
    {"quot", "div"},
    {"Some", "some"},
    {"None", "none"},
    {"mapM", "mapST"},
    {"forM_", "forEach"},
    {"getContents", "readAll"},
    {"print_string", "write"},
    {"print_int", "print"},
    {"string_of_int", "show"},
    {"float_of_int", "toReal"},
    {"foldl'", "foldl"},
    {"intercalate", "join"},
    {"toUpper", "Text.upper"},
    {"toLower", "Text.lower"},
    {"isDigit", "Text.digit?"},
    {"isAlpha", "Text.letter?"},
    {"isSpace", "Text.space?"},
    {"readFile", "System.readFile"},
    {"getArgs", "System.arguments"},
    {"trace", "Debug.trace"},
    {0},
};

static const Translation foreign_types[] = {
    {"float", "real"},
    {"Float", "real"},
    {"double", "real"},
    {"Double", "real"},
    {"integer", "int"},
    {"Integer", "int"},
    {"char", "string"},
    {"Char", "string"},
    {"str", "string"},
    {"boolean", "bool"},
    {"Maybe", "option"},
    {"maybe", "option"},
    {"Int", "int"},
    {"String", "string"},
    {"Bool", "bool"},
    {"ref", "var"},
    {0},
};

static const Translation foreign_qualified[] = {
    {"List.rev", "reverse"},
    {"List.fold_left", "foldl"},
    {"List.fold_right", "foldr"},
    {"List.mem", "member"},
    {"List.assoc", "lookup"},
    {"List.for_all", "all"},
    {"List.exists", "any"},
    {"List.flatten", "concat"},
    {"List.combine", "zip"},
    {"List.split", "unzip"},
    {"String.length", "size"},
    {"String.concat", "join"},
    {"String.sub", "Text.slice"},
    {"String.split_on_char", "split"},
    {"Char.code", "ord"},
    {"Printf.printf", "write"},
    {0},
};

// Under a qualifier of the library.
static const Translation foreign_members[] = {
    {"delete", "remove"},
    {"add", "insert"},
    {"mem", "member"},
    {"elems", "values"},
    {"bindings", "toList"},
    {"elements", "toList"},
    {"assocs", "toList"},
    {"to_list", "toList"},
    {"of_list", "fromList"},
    {"find", "lookup"},
    {"find_opt", "lookup"},
    {"length", "size"},
    {"cardinal", "size"},
    {"init", "make"},
    {"inter", "intersection"},
    {"diff", "difference"},
    {0},
};

static const char LINE_HINT[] = "write `write (text ^ \"\\n\")`";
static const char EACH_HINT[] = "write `forEach xs f`, with the list first";
static const char READ_HINT[] = "`toInt` gives an option: write `case toInt text of some(n) : ... | none : ... end`";

// Words that have no one word in HFL.
static const Translation foreign_advice[] = {
    {"do", "write `begin x <- action; action end`"},
    {"module", "a file is a module; list what it gives with `export name, name`"},
    {"open", "the library needs no opening: write `Map.insert`; for a file of your own, `import \"file.hfl\"`"},
    {"putStrLn", LINE_HINT},
    {"print_endline", LINE_HINT},
    {"mapM_", EACH_HINT},
    {"List.iter", EACH_HINT},
    {"read", READ_HINT},
    {"int_of_string", READ_HINT},
    {"or", "write `a || b`; for a list, `any id xs`"},
    {"isLower", "write `c != Text.upper c`"},
    {"isUpper", "write `c != Text.lower c`"},
    {"subtract", "write `\\x -> x - n`, or `(+ -1)`"},
    {"interact", "write `begin text <- readAll; write (f text) end`"},
    {0},
};

static const char *translate_name(const Translation *translations, const char *name) {
    for (; translations->name; translations++)
        if (strcmp(translations->name, name) == 0)
            return translations->instead;
    return NULL;
}

const char *value_in_hfl(const char *name) {
    return translate_name(foreign_values, name);
}

const char *advice_on_name(const char *name) {
    return translate_name(foreign_advice, name);
}

const char *member_in_hfl(const char *name) {
    return translate_name(foreign_members, name);
}

const char *type_in_hfl(const char *name) {
    return translate_name(foreign_types, name);
}

const char *qualified_in_hfl(const char *name) {
    return translate_name(foreign_qualified, name);
}

static const Node *defined_name(const Node *node) {
    node = node->kind == NODE_APPLY ? node->apply.function : node;
    return node->kind == NODE_NAME ? node : NULL;
}

// What to write instead; NULL if the name starts a definition in no other language.
static const char *advice_on_keyword(const char *name) {
    static const char leave_out[] = "leave it out: a definition starts with its name";
    static const Translation keywords[] = {
        {"rec", "write `letrec`, as one word"},
        {"where", "define local names first: `let name = value in expression`"},
        {"fun", leave_out},
        {"fn", leave_out},
        {"val", leave_out},
        {"def", leave_out},
        {"var", leave_out},
        {"function", leave_out},
        {"define", leave_out},
        {"data", DATA_HINT},
        {"newtype", DATA_HINT},
        {"class", CLASS_HINT},
        {"instance", CLASS_HINT},
        {0},
    };
    return translate_name(keywords, name);
}

static void report_keyword(const Node *keyword, Diagnostic *(*report)(Span, const char *, ...)) {
    const char *word = keyword->name.text;
    Diagnostic *diagnostic = report(keyword->span, "HFL has no `%s`", strcmp(word, "rec") == 0 ? "let rec" : word);
    diagnostic_note(diagnostic, "As it stands, this defines a function that is called `%s`.", word);
    diagnostic_hint(diagnostic, "%s", advice_on_keyword(word));
}

static bool has_where(Nodes parameters) {
    FOR_EACH (parameter, parameters)
        if ((*parameter)->kind == NODE_NAME && strcmp((*parameter)->name.text, "where") == 0)
            return true;
    return false;
}

// The right side of `data Point = Point Int Int` parses as a call.
static void notice_constructors(Resolver *resolver, const Node *keyword, Node *right_side) {
    Nodes words = right_side->kind == NODE_APPLY ? right_side->apply.args : (Nodes){0};
    for (int i = -1; i < words.count; i++) {
        const Node *name = defined_name(i < 0 ? right_side : words.items[i]);
        if (name)
            table_put(&resolver->habits, name->name.text, keyword);
    }
}

void notice_habit(Resolver *resolver, const Clause *clause) {
    const Node *left_side = clause->heads.items[0], *keyword = left_side->apply.function;
    if (!advice_on_keyword(keyword->name.text))
        return;
    if (advice_on_keyword(keyword->name.text) == CLASS_HINT && has_where(left_side->apply.args))
        report_keyword(keyword, report_warning);
    if (advice_on_keyword(keyword->name.text) == DATA_HINT)
        notice_constructors(resolver, keyword, clause->body);
    if (table_get(&resolver->habits, keyword->name.text))
        keyword = table_get(&resolver->habits, keyword->name.text); // the first is the one to report
    Node *first = left_side->apply.args.items[0];
    Nodes parts = first->kind == NODE_TUPLE ? first->fields : nodes_of_one(first);
    FOR_EACH (part, parts) {
        const Node *name = defined_name(*part);
        if (name && !named_constructor(resolver, name)) {
            table_put(&resolver->habits, name->name.text, keyword);
            table_put(&resolver->habits, keyword->name.text, keyword);
        }
    }
}

bool blame_habit(Resolver *resolver, const char *name) {
    const Node *keyword = table_get(&resolver->habits, name);
    if (!keyword)
        return false;
    resolver->module->is_garbled = true;
    if (is_first_report(resolver, "habit", keyword->name.text))
        report_keyword(keyword, report_error);
    return true;
}

bool blame_haskell_list(Resolver *resolver, const Node *annotated) {
    const TypeNode *type = annotated->annotated.type;
    if (type->kind != TYPE_NODE_NAMED || type->arguments.count || scope_find(&resolver->types, type->name.text))
        return false;
    const char *tail = type->name.text;
    bool is_tight = type->span.start == annotated->annotated.node->span.end + 1;
    bool sounds_like_list = ends_with(tail, "s") || strcmp(tail, "_") == 0 || strcmp(tail, "rest") == 0;
    if (!(is_tight || sounds_like_list || scope_find(&resolver->values, tail)) || type_in_hfl(tail) ||
        scope_suggest(&resolver->types, tail, false))
        return false;
    Diagnostic *error = report_error(annotated->span, "`:` gives a type, and there is no type `%s`", tail);
    diagnostic_hint(error, "write `[x | %s]` for a list with a head and a tail", tail);
    return true;
}
