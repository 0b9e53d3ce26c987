/* The grammar of one piece of a file: a component, a block of laws, or an entry at the top. parse.c gives the pieces
   one at a time, so a mistake in one does not hide a mistake in the next. layout.c has put BREAK after each entry. */

%require "3.6"
%expect 0
%define api.pure full
%define api.prefix {fopl_piece_}
%define api.token.prefix {WORD_}
%define api.token.raw
%define api.value.type union
%define api.location.type {Span}
%define parse.error custom
%define parse.lac full
%locations
%param {Reading *reading}

%code requires {
#include "frontend/fopl/syntax/reading.h"
}

%code provides {
int fopl_piece_lex(FOPL_PIECE_STYPE *value, Span *span, Reading *reading);
}

%code {
#include "core/arena.h"
#include "frontend/shared/limits.h"
#include "frontend/shared/literal.h"

#define YYMALLOC arena_alloc
#define YYFREE(memory) ((void)(memory))
/* No level of nesting leaves more than five symbols on the stack. */
#define YYMAXDEPTH (8 * MAX_NESTING)

#define YYLLOC_DEFAULT(span, symbols, count)                                                                           \
    (span) = (count) ? span_join(YYRHSLOC(symbols, 1), YYRHSLOC(symbols, count))                                       \
                     : (Span){YYRHSLOC(symbols, 0).source, YYRHSLOC(symbols, 0).end, YYRHSLOC(symbols, 0).end}

#define START(list, first) do { (list) = (__typeof__(list)){0}; PUSH(list, first); } while (0)
#define EXTEND(list, shorter, last) do { (list) = (shorter); PUSH(list, last); } while (0)
#define PRIMITIVE(id) ((FoplOperator){FOPL_PRIMITIVE, PRIM_##id})

/* Bison calls this only when its stack is full. */
static void fopl_piece_error(const Span *span, Reading *reading, const char *message) {
    (void)span, (void)message;
    reading->is_too_deep = true;
}

static Phrase *operated(Span span, FoplOperator op, Phrase *left, Phrase *right) {
    Phrase *phrase = phrase_new(PHRASE_OPERATOR, span, phrases_of(left, right));
    phrase->op = op;
    return phrase;
}

static Phrase *marked(Phrase *phrase, bool is_var) {
    phrase->is_var = is_var;
    return phrase;
}

static Phrase *grouped(Span span, Phrase *inner) {
    return phrase_new(PHRASE_GROUP, span, phrases_of(inner, NULL));
}
}

/* explain.c relies on the keywords, the operators and the comparisons each standing together. */
%token NO_MORE 0 "nothing more" INVALID "stray text" BREAK "the end of the entry"
%token <Identifier> NAME "a name"
%token <Phrase *> NUMBER "a number" STRING "a string"
%token TYPE "Type" CLASS "Class" FUNCTION "Function" LAWS "Laws" END "End"
%token CONSTRUCTORS "Constructors" SELECTORS "Selectors" METHODS "Methods"
%token TYPEOF "Typeof" SUPER "Super" INHERIT "Inherit" HIDDEN "Hidden" WHEN "When" VAR "Var" VAL "Val"
%token IMPORT "Import" ANY_TYPE "TYPE" NEW "new" DIV "div" MOD "mod"
%token PLUS "+" MINUS "-" STAR "*" SLASH "/" CONCATENATE "^" OR_ELSE "||" AND_ALSO "&&"
%token EQUAL "==" NOT_EQUAL "!=" LESS "<" LESS_EQUAL "<=" GREATER ">" GREATER_EQUAL ">="
%token HAS_TYPE "::" ARROW "->" ASSIGN "<-" EQUALS "=" SAME "≡" COMMA "," SEMICOLON ";" DOT "." DOLLAR "$"
%token OPEN "(" CLOSE ")" OPEN_SQUARE "[" CLOSE_SQUARE "]"

%right "||"
%right "&&"
%nonassoc "==" "!=" "<" "<=" ">" ">="
%right "^"
%left "+" "-"
%left "*" "/" "div" "mod"
%precedence NEGATION

%type <WrittenComponent *> head type_head class_head type_body class_body type_sections class_sections function
%type <FoplRole> section
%type <bool> kind sign
%type <WrittenOperation> signature
%type <WrittenEquation> equation
%type <WrittenLaws> laws
%type <WrittenDeclarations> declaration
%type <Identifiers> names
%type <FoplOperator> comparison sum product
%type <Phrase *> condition expr typed operation send atom literal pattern type for_all type_atom named
%type <Phrases> branches sends arguments typeds patterns types nameds

%%

piece
    : "Import" STRING BREAK { PUSH(reading->file->imports, $2); }
    | type_body "End"       { PUSH(reading->file->components, $1); }
    | class_body "End"      { PUSH(reading->file->components, $1); }
    | function "End"        { PUSH(reading->file->components, $1); }
    | laws "End"            { PUSH(reading->file->laws, $1); }
    | declaration           { FOR_EACH (one, $1) PUSH(reading->file->declarations, *one); }
    | expr BREAK            { reading->goal = $1; }
    ;

/* ---- Components */

head
    : NAME               { $$ = NEW(WrittenComponent); $$->name = $1; }
    | NAME "[" names "]" { $$ = NEW(WrittenComponent); $$->name = $1; $$->parameters = $3; }
    ;

type_head
    : "Type" head                { $$ = $2; $$->kind = FOPL_IS_TYPE; }
    | type_head "Super" nameds   { $$ = $1; FOR_EACH (named, $3) PUSH($$->claims, *named); }
    | type_head "Inherit" nameds { $$ = $1; FOR_EACH (named, $3) PUSH($$->parents, *named); }
    ;

class_head
    : "Class" head                { $$ = $2; $$->kind = FOPL_IS_CLASS; }
    | class_head "Typeof" named   { $$ = $1; PUSH($$->claims, $3); }
    | class_head "Inherit" nameds { $$ = $1; FOR_EACH (named, $3) PUSH($$->parents, *named); }
    ;

section
    : "Constructors" { $$ = FOPL_CONSTRUCTOR; }
    | "Selectors"    { $$ = FOPL_SELECTOR; }
    | "Methods"      { $$ = FOPL_METHOD; }
    ;

type_sections
    : type_head section       { $$ = $1; reading->section = $2; }
    | type_sections section   { $$ = $1; reading->section = $2; }
    | type_sections signature { $$ = $1; PUSH($$->operations, $2); }
    ;

type_body
    : type_head
    | type_sections
    | type_head laws     { $$ = $1; $$->laws = $2; }
    | type_sections laws { $$ = $1; $$->laws = $2; }
    ;

/* A section is read as a flat list, in which each equation joins the signature before it. */
class_sections
    : class_head section                { $$ = $1; reading->section = $2; }
    | class_sections section            { $$ = $1; reading->section = $2; }
    | class_sections "Hidden" signature { $$ = $1; $3.is_hidden = true; PUSH($$->operations, $3); }
    | class_sections signature          { $$ = $1; PUSH($$->operations, $2); }
    | class_sections equation           { $$ = $1; fopl_add_equation($$, $2); }
    ;

class_body: class_head | class_sections;

function
    : "Function" signature equation {
        $$ = NEW(WrittenComponent);
        $$->kind = FOPL_IS_FUNCTION;
        $$->name = $2.name;
        $2.role = FOPL_FUNCTION;
        PUSH($$->operations, $2);
        fopl_add_equation($$, $3);
    }
    | function equation { $$ = $1; fopl_add_equation($$, $2); }
    ;

signature: NAME "::" type BREAK { $$ = (WrittenOperation){.name = $1, .role = reading->section, .type = $3}; };

equation: NAME patterns "=" expr BREAK { $$ = (WrittenEquation){$1, span_join(@1, @2), $2, $4}; };

laws
    : "Laws"           { $$ = (WrittenLaws){0}; }
    | laws declaration { $$ = $1; FOR_EACH (one, $2) PUSH($$.declarations, *one); }
    | laws typed "≡" typed condition BREAK { $$ = $1; PUSH($$.laws, (WrittenLaw){span_join(@2, @5), $2, $4, $5}); }
    ;

condition
    : %empty       { $$ = NULL; }
    | "When" typed { $$ = $2; }
    ;

declaration: kind names "::" type BREAK {
    $$ = (WrittenDeclarations){0};
    FOR_EACH (name, $2) PUSH($$, (WrittenDeclaration){*name, $1, $4});
};

kind
    : "Var" { $$ = true; }
    | "Val" { $$ = false; }
    ;

names
    : NAME           { START($$, $1); }
    | names "," NAME { EXTEND($$, $1, $3); }
    ;

/* ---- Expressions */

expr
    : typed
    | branches                 { $$ = phrase_new(PHRASE_CONDITIONAL, @$, $1); }
    | NAME sign typed ";" expr { $$ = marked(phrase_named(PHRASE_BIND, @$, $1, phrases_of($3, $5)), $2); }
    | NAME sign branches ";" expr {
        $$ = marked(phrase_named(PHRASE_BIND, @$, $1, phrases_of(phrase_new(PHRASE_CONDITIONAL, @3, $3), $5)), $2);
    }
    ;

sign
    : "<-" { $$ = true; }
    | "="  { $$ = false; }
    ;

branches
    : typed "," typed              { $$ = phrases_of($1, $3); }
    | branches "," typed "," typed { EXTEND($$, $1, $3); PUSH($$, $5); }
    ;

typed
    : operation
    | operation "::" type { $$ = phrase_new(PHRASE_ANNOTATED, @$, phrases_of($1, $3)); }
    ;

operation
    : send
    | sends                                     { $$ = phrase_new(PHRASE_APPLY, @$, $1); }
    | operation "||" operation                  { $$ = operated(@$, (FoplOperator){.kind = FOPL_OR_ELSE}, $1, $3); }
    | operation "&&" operation                  { $$ = operated(@$, (FoplOperator){.kind = FOPL_AND_ALSO}, $1, $3); }
    | operation comparison operation %prec "==" { $$ = operated(@$, $2, $1, $3); }
    | operation "^" operation                   { $$ = operated(@$, PRIMITIVE(CONCATENATE), $1, $3); }
    | operation sum operation %prec "+"         { $$ = operated(@$, $2, $1, $3); }
    | operation product operation %prec "*"     { $$ = operated(@$, $2, $1, $3); }
    | "-" operation %prec NEGATION              { $$ = operated(@$, PRIMITIVE(NEGATE), $2, NULL); }
    ;

comparison
    : "==" { $$ = PRIMITIVE(EQUAL); }
    | "!=" { $$ = PRIMITIVE(NOT_EQUAL); }
    | "<"  { $$ = PRIMITIVE(LESS); }
    | "<=" { $$ = PRIMITIVE(LESS_EQUAL); }
    | ">"  { $$ = PRIMITIVE(GREATER); }
    | ">=" { $$ = PRIMITIVE(GREATER_EQUAL); }
    ;

sum
    : "+" { $$ = PRIMITIVE(ADD); }
    | "-" { $$ = PRIMITIVE(SUBTRACT); }
    ;

product
    : "*"   { $$ = PRIMITIVE(MULTIPLY); }
    | "/"   { $$ = PRIMITIVE(DIVIDE); }
    | "div" { $$ = PRIMITIVE(DIV); }
    | "mod" { $$ = PRIMITIVE(MOD); }
    ;

sends
    : send send  { $$ = phrases_of($1, $2); }
    | sends send { EXTEND($$, $1, $2); }
    ;

/* The checker sees to it that what stands before `.new` is a class. */
send
    : atom
    | send "." NAME arguments  { $$ = phrase_named(PHRASE_SEND, @$, $3, phrases_after($1, $4)); }
    | send "." "new" arguments { $$ = phrase_named(PHRASE_NEW, @$, (Identifier){"new", @3}, phrases_after($1, $4)); }
    ;

arguments
    : %empty         { $$ = (Phrases){0}; }
    | "[" typeds "]" { $$ = $2; }
    ;

typeds
    : typed            { START($$, $1); }
    | typeds "," typed { EXTEND($$, $1, $3); }
    ;

atom
    : literal
    | named
    | named "$" NAME         { $$ = phrase_named(PHRASE_OPERATION, @$, $3, phrases_of($1, NULL)); }
    | "(" expr ")"           { $$ = grouped(@$, $2); }
    | "(" for_all ")"        { $$ = grouped(@$, $2); }
    | "(" atom "->" type ")" { $$ = grouped(@$, phrase_new(PHRASE_ARROW, span_join(@2, @4), phrases_of($2, $4))); }
    ;

literal: NUMBER | STRING;

/* ---- Patterns */

patterns
    : %empty           { $$ = (Phrases){0}; }
    | patterns pattern { EXTEND($$, $1, $2); }
    ;

pattern
    : literal
    | NAME               { $$ = phrase_named(PHRASE_NAME, @$, $1, (Phrases){0}); }
    | "(" "-" NUMBER ")" { $$ = $3; $$->span = @$; $$->literal = literal_negate($3->literal); }
    | "(" NAME patterns ")" {
        $$ = phrase_new(PHRASE_APPLY, @$, phrases_after(phrase_named(PHRASE_NAME, @2, $2, (Phrases){0}), $3));
    }
    ;

/* ---- Types */

type
    : type_atom
    | for_all
    | type_atom "->" type       { $$ = phrase_new(PHRASE_ARROW, @$, phrases_of($1, $3)); }
    | "Var" type_atom "->" type { $$ = marked(phrase_new(PHRASE_ARROW, @$, phrases_of($2, $4)), true); }
    ;

for_all: "TYPE" "[" NAME "]" "->" type { $$ = phrase_named(PHRASE_FOR_ALL, @$, $3, phrases_of($6, NULL)); };

type_atom
    : named
    | "(" type ")" { $$ = grouped(@$, $2); }
    ;

named
    : NAME               { $$ = phrase_named(PHRASE_NAME, @$, $1, (Phrases){0}); }
    | NAME "[" types "]" { $$ = phrase_named(PHRASE_NAME, @$, $1, $3); }
    ;

types
    : type           { START($$, $1); }
    | types "," type { EXTEND($$, $1, $3); }
    ;

nameds
    : named            { START($$, $1); }
    | nameds "," named { EXTEND($$, $1, $3); }
    ;

%%

static int yyreport_syntax_error(const yypcontext_t *context, Reading *reading) {
    _Static_assert((int)YYNTOKENS <= (int)MAX_WORD_KINDS, "a Reading must have room for every kind of token");
    yysymbol_kind_t expected[YYNTOKENS];
    int count = yypcontext_expected_tokens(context, expected, YYNTOKENS);
    for (int i = 0; i < count; i++)
        reading->expected[expected[i]] = yysymbol_name(expected[i]);
    return 0;
}
