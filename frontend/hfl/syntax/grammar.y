/* The grammar of one item. syntax/parse.c cuts the file into items and gives each to this parser, so a mistake in
   one does not hide a mistake in the next. Patterns are read as expressions, which keeps the grammar LALR(1). */

%require "3.6"
%expect 0
%define api.pure full
%define api.prefix {item_}
%define api.token.prefix {TOKEN_}
%define api.token.raw
%define api.value.type union
%define api.location.type {Span}
%define parse.error custom
%define parse.lac full
%locations
%param {Attempt *attempt}

%code requires {
#include "frontend/hfl/syntax/attempt.h"
}

%code provides {
int item_lex(ITEM_STYPE *value, Span *span, Attempt *attempt);
}

%code {
#include "core/arena.h"
#include "frontend/shared/limits.h"

#define YYMALLOC arena_alloc
#define YYFREE(memory) ((void)(memory))

/* No level of nesting leaves more than six symbols on the stack. */
#define YYMAXDEPTH (8 * MAX_NESTING)

#define YYLLOC_DEFAULT(span, symbols, count)                                                                           \
    (span) = (count) ? span_join(YYRHSLOC(symbols, 1), YYRHSLOC(symbols, count))                                       \
                     : (Span){YYRHSLOC(symbols, 0).source, YYRHSLOC(symbols, 0).end, YYRHSLOC(symbols, 0).end}

#define START(list, first) do { (list) = (__typeof__(list)){0}; PUSH(list, first); } while (0)
#define EXTEND(list, shorter, last) do { (list) = (shorter); PUSH(list, last); } while (0)

/* Bison calls this only when its stack is full. */
static void item_error(const Span *span, Attempt *attempt, const char *message) {
    (void)span, (void)message;
    attempt->is_too_deep = true;
}
}

/* syntax/token.c relies on the keywords, the operators and the comparisons each standing together. */
%token NO_MORE 0 "nothing more" INVALID "stray text"
%token <Identifier> NAME "a name" TYPE_VARIABLE "a type variable"
%token <Node *> NUMBER "a number" STRING "a string"
%token AND "and" AS "as" BEGIN "begin" CASE "case" CATCH "catch" ELSE "else" END "end" EXPORT "export"
%token EXTERN "extern" IF "if" IMPORT "import" IN "in" LET "let" LETREC "letrec" OF "of" THEN "then" TRY "try"
%token TYPE "type" WHEN "when"
%token BAR "|" GOAL "▲" ARROW "->" LAMBDA "λ" COMMA "," COLON ":" SEMICOLON ";" EQUALS "=" FROM "<-" BACKQUOTE "`"
%token OPEN "(" OPEN_AFTER_NAME "name(" CLOSE ")" OPEN_LIST "[" CLOSE_LIST "]"
%token PIPE "|>" OR_ELSE "||" AND_ALSO "&&" APPEND "++" CONCATENATE "^"
%token EQUAL "==" NOT_EQUAL "!=" LESS "<" LESS_EQUAL "<=" GREATER ">" GREATER_EQUAL ">="
%token PLUS "+" MINUS "-" STAR "*" SLASH "/" DIV "div" MOD "mod"

%precedence REACHES_RIGHT
%left "|>" "`"
%right "||"
%right "&&"
%nonassoc "==" "!=" "<" "<=" ">" ">="
%right "++" "^"
%left "+" "-"
%left "*" "/" "div" "mod"
%precedence NEGATION

%type <Item> item
%type <ExportedNames> exports
%type <ExportedName> export
%type <Group *> group
%type <Equations> equations
%type <Clauses> clauses arms
%type <Clause *> clause arm
%type <Node *> expr atom element aliased guard
%type <Nodes> atoms elements parenthesized
%type <Operator> operator comparison join sum product
%type <Statements> statements after_action
%type <TypeDefinitions> type_definitions
%type <TypeDefinition> type_definition type_head
%type <Identifiers> type_parameters
%type <Variants> variants
%type <Variant> variant variant_with_fields
%type <TypeNode *> type product_type applied_type list_type
%type <TypeNodes> types factors

%%

start: item { attempt->item = $1; attempt->item.span = @1; };

item
    : equations                         { $$ = (Item){.kind = ITEM_DEFINITIONS, .equations = $1}; }
    | expr ":" type                     { $$ = (Item){.kind = ITEM_SIGNATURE, .node = $1, .type = $3}; }
    | "type" type_definitions           { $$ = (Item){.kind = ITEM_TYPES, .types = $2}; }
    | "▲" expr                          { $$ = (Item){.kind = ITEM_GOAL, .node = $2}; }
    | expr                              { $$ = (Item){.kind = ITEM_GOAL, .node = $1}; }
    | "export" exports                  { $$ = (Item){.kind = ITEM_EXPORT, .exports = $2}; }
    | "import" STRING                   { $$ = (Item){.kind = ITEM_IMPORT, .string = $2}; }
    | "extern" NAME ":" type "=" STRING
        { $$ = (Item){.kind = ITEM_EXTERN, .node = node_name($2), .type = $4, .string = $6}; }
    ;

exports
    : export             { START($$, $1); }
    | exports "," export { EXTEND($$, $1, $3); }
    ;

export
    : NAME           { $$ = (ExportedName){$1, $1}; }
    | NAME "as" NAME { $$ = (ExportedName){$1, $3}; }
    ;

/* Definitions */

group
    : "let" equations    { $$ = group_new(false, $2); }
    | "letrec" equations { $$ = group_new(true, $2); }
    ;

equations
    : clauses                 { START($$, (Equation){.clauses = $1}); }
    | equations "and" clauses { EXTEND($$, $1, (Equation){.clauses = $3}); }
    ;

clauses
    : clause             { START($$, $1); }
    | clauses "|" clause { EXTEND($$, $1, $3); }
    ;

clause
    : expr guard "=" expr          { $$ = clause_new(@1, nodes_of_one($1), $2, $4); }
    | expr ":" type guard "=" expr { $$ = clause_new(@1, nodes_of_one($1), $4, $6); $$->result = $3; }
    ;

guard
    : %empty      { $$ = NULL; }
    | "when" expr { $$ = $2; }
    ;

/* Expressions */

expr
    : atoms                                   { $$ = node_juxtapose($1); }
    | "-" expr                 %prec NEGATION { $$ = node_operation(@$, primitive_operator(PRIM_NEGATE), $2, NULL); }
    | expr "|>" expr                          { $$ = node_operation(@$, (Operator){.kind = OPERATOR_PIPE}, $1, $3); }
    | expr "`" NAME "`" expr                  { $$ = node_apply(@$, node_apply(@$, node_name($3), $1), $5); }
    | expr "||" expr                          { $$ = node_operation(@$, (Operator){.kind = OPERATOR_OR_ELSE}, $1, $3); }
    | expr "&&" expr                          { $$ = node_operation(@$, (Operator){.kind = OPERATOR_AND_ALSO}, $1, $3); }
    | expr comparison expr         %prec "==" { $$ = node_operation(@$, $2, $1, $3); }
    | expr join expr               %prec "++" { $$ = node_operation(@$, $2, $1, $3); }
    | expr sum expr                 %prec "+" { $$ = node_operation(@$, $2, $1, $3); }
    | expr product expr             %prec "*" { $$ = node_operation(@$, $2, $1, $3); }
    | "if" expr "then" expr "else" expr %prec REACHES_RIGHT { $$ = node_if(@$, $2, $4, $6); }
    | group "in" expr                   %prec REACHES_RIGHT { $$ = node_let(@$, $1, $3); }
    | "type" type_definitions "in" expr %prec REACHES_RIGHT { $$ = node_types(@$, $2, $4); }
    | "λ" atoms "->" expr               %prec REACHES_RIGHT
        { $$ = node_match(NODE_LAMBDA, @$, NULL, clauses_of_one(clause_new(@2, $2, NULL, $4))); }
    ;

comparison
    : "==" { $$ = primitive_operator(PRIM_EQUAL); }
    | "!=" { $$ = primitive_operator(PRIM_NOT_EQUAL); }
    | "<"  { $$ = primitive_operator(PRIM_LESS); }
    | "<=" { $$ = primitive_operator(PRIM_LESS_EQUAL); }
    | ">"  { $$ = primitive_operator(PRIM_GREATER); }
    | ">=" { $$ = primitive_operator(PRIM_GREATER_EQUAL); }
    ;

join
    : "++" { $$ = (Operator){.kind = OPERATOR_APPEND}; }
    | "^"  { $$ = primitive_operator(PRIM_CONCATENATE); }
    ;

sum
    : "+" { $$ = primitive_operator(PRIM_ADD); }
    | "-" { $$ = primitive_operator(PRIM_SUBTRACT); }
    ;

product
    : "*"   { $$ = primitive_operator(PRIM_MULTIPLY); }
    | "/"   { $$ = primitive_operator(PRIM_DIVIDE); }
    | "div" { $$ = primitive_operator(PRIM_DIV); }
    | "mod" { $$ = primitive_operator(PRIM_MOD); }
    ;

operator: comparison | join | sum | product | "|>" { $$ = (Operator){.kind = OPERATOR_PIPE}; };

atoms
    : atom       { START($$, $1); }
    | atoms atom { EXTEND($$, $1, $2); }
    ;

atom
    : NAME                           { $$ = node_name($1); }
    | NAME "name(" parenthesized ")" { $$ = node_attach($1, node_parenthesize(span_join(@2, @4), $3)); }
    | NUMBER
    | STRING
    | "(" parenthesized ")"          { $$ = node_parenthesize(@$, $2); }
    | "[" "]"                        { $$ = node_list(@$, (Nodes){0}, NULL); }
    | "[" elements "]"               { $$ = node_list(@$, $2, NULL); }
    | "[" elements "|" expr "]"      { $$ = node_list(@$, $2, $4); }
    | "case" expr "of" arms "end"    { $$ = node_match(NODE_CASE, @$, $2, $4); }
    | "try" expr "catch" arms "end"  { $$ = node_match(NODE_TRY, @$, $2, $4); }
    | "begin" after_action "end"     { $$ = node_block(@$, $2); }
    | "begin" statements expr "end"  { PUSH($2, (Statement){.action = $3}); $$ = node_block(@$, $2); }
    ;

parenthesized
    : %empty   { $$ = (Nodes){0}; }
    | operator { START($$, node_operation(@1, $1, NULL, NULL)); }
    | elements
    ;

elements
    : element              { START($$, $1); }
    | elements "," element { EXTEND($$, $1, $3); }
    ;

element
    : aliased
    | aliased ":" type { $$ = node_annotate($1, $3); }
    ;

aliased
    : expr
    | NAME "as" expr { $$ = node_alias($1, $3); }
    ;

arms
    : arm          { START($$, $1); }
    | "|" arm      { START($$, $2); }
    | arms "|" arm { EXTEND($$, $1, $3); }
    ;

arm
    : expr guard ":" expr  { $$ = clause_new(@1, nodes_of_one($1), $2, $4); }
    | expr guard "->" expr { $$ = clause_new(@1, nodes_of_one($1), $2, $4); }
    ;

/* Each with its semicolon. A block can end only after a plain action. */
statements
    : %empty                        { $$ = (Statements){0}; }
    | after_action
    | statements expr "<-" expr ";" { EXTEND($$, $1, ((Statement){span_join(@2, @4), .pattern = $2, .action = $4})); }
    | statements group ";"          { EXTEND($$, $1, ((Statement){@2, .group = $2})); }
    ;

after_action: statements expr ";" { EXTEND($$, $1, ((Statement){@2, .action = $2})); };

/* Types */

type_definitions
    : type_definition                        { START($$, $1); }
    | type_definitions "and" type_definition { EXTEND($$, $1, $3); }
    ;

type_definition
    : type_head "=" type                { $$ = $1; $$.alias = $3; }
    | type_head "=" variant_with_fields { $$ = $1; PUSH($$.variants, $3); }
    | type_head "=" variants            { $$ = $1; $$.variants = $3; }
    ;

type_head
    : NAME                         { $$ = (TypeDefinition){.name = $1}; }
    | TYPE_VARIABLE NAME           { $$ = (TypeDefinition){.name = $2}; PUSH($$.parameters, $1); }
    | "(" type_parameters ")" NAME { $$ = (TypeDefinition){.name = $4, .parameters = $2}; }
    ;

type_parameters
    : TYPE_VARIABLE                     { START($$, $1); }
    | type_parameters "," TYPE_VARIABLE { EXTEND($$, $1, $3); }
    ;

variants
    : variant "+" variant  { START($$, $1); PUSH($$, $3); }
    | variants "+" variant { EXTEND($$, $1, $3); }
    ;

variant
    : NAME { $$ = (Variant){.name = $1}; }
    | variant_with_fields
    ;

variant_with_fields
    : NAME "name(" types ")" { $$ = (Variant){$1, $3}; }
    | NAME "(" types ")"     { $$ = (Variant){$1, $3}; }
    ;

type
    : product_type
    | product_type "->" type { $$ = type_node_of(TYPE_NODE_FUNCTION, @$, $1, $3); }
    ;

product_type
    : factors applied_type { PUSH($1, $2); $$ = type_node_product($1); }
    | factors list_type    { PUSH($1, $2); $$ = type_node_product($1); }
    | applied_type
    | list_type
    ;

/* A star before another type is a product after all, so it is taken off again. */
factors
    : list_type         { START($$, $1->arguments.items[0]); }
    | factors list_type { EXTEND($$, $1, $2->arguments.items[0]); }
    ;

list_type
    : applied_type "*" { $$ = type_node_of(TYPE_NODE_LIST, @$, $1, NULL); }
    | list_type "*"    { $$ = type_node_of(TYPE_NODE_LIST, @$, $1, NULL); }
    ;

applied_type
    : TYPE_VARIABLE               { $$ = type_node_named(TYPE_NODE_VARIABLE, @$, $1, (TypeNodes){0}); }
    | NAME                        { $$ = type_node_named(TYPE_NODE_NAMED, @$, $1, (TypeNodes){0}); }
    | applied_type NAME           { $$ = type_node_of(TYPE_NODE_NAMED, @$, $1, NULL); $$->name = $2; }
    | "(" types "," type ")" NAME { PUSH($2, $4); $$ = type_node_named(TYPE_NODE_NAMED, @$, $6, $2); }
    | "(" type ")"                { $$ = $2; $$->span = @$; $$->parentheses++; }
    ;

types
    : type           { START($$, $1); }
    | types "," type { EXTEND($$, $1, $3); }
    ;

%%

_Static_assert((int)YYNTOKENS <= (int)MAX_TOKEN_KINDS, "Attempt.expected has a place for every token");

static int yyreport_syntax_error(const yypcontext_t *context, Attempt *attempt) {
    yysymbol_kind_t expected[YYNTOKENS];
    int count = yypcontext_expected_tokens(context, expected, YYNTOKENS);
    for (int i = 0; i < count; i++)
        attempt->expected[expected[i]] = yysymbol_name(expected[i]);
    return 0;
}
