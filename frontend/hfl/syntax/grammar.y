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
%token <Identifier> LETTER "a letter in quotes" FIELD "a field" SELECTOR "a selector"
%token <Node *> NUMBER "a number" STRING "a string" CONSTANT "a character or an atom"
%token OPAQUE "opaque" ALL "all" TEST "test"
%token AND "and" AS "as" BEGIN "begin" CASE "case" CATCH "catch" ELSE "else" END "end" EXPORT "export"
%token EXTERN "extern" IF "if" IMPORT "import" IN "in" LET "let" LETREC "letrec" OF "of" THEN "then" TRY "try"
%token TYPE "type" WHEN "when"
%token BAR "|" GOAL "▲" ARROW "->" LAMBDA "λ" COMMA "," COLON ":" SEMICOLON ";" EQUALS "=" FROM "<-" BACKQUOTE "`"
%token OPEN "(" OPEN_AFTER_NAME "name(" CLOSE ")" OPEN_LIST "[" CLOSE_LIST "]"
%token OPEN_RECORD "{" CLOSE_RECORD "}" DOTS ".."
%token PIPE "|>" COMPOSE ">>" OR_ELSE "||" AND_ALSO "&&" APPEND "++" CONCATENATE "^"
%token EQUAL "==" NOT_EQUAL "!=" LESS "<" LESS_EQUAL "<=" GREATER ">" GREATER_EQUAL ">="
%token PLUS "+" MINUS "-" STAR "*" SLASH "/" DIV "div" MOD "mod"

%precedence REACHES_RIGHT
%left "|>" "`"
%right ">>"
%right "||"
%right "&&"
%nonassoc "==" "!=" "<" "<=" ">" ">="
%right "++" "^"
%left "+" "-"
%left "*" "/" "div" "mod"
%precedence NEGATION

%type <Item> item
%type <ExportedNames> exports
%type <ExportedName> export exported_name
%type <Group *> group
%type <Equations> equations
%type <Clauses> clauses arms
%type <Clause *> clause arm
%type <Node *> expr atom element aliased guard section selector
%type <Identifier> type_variable
%type <FieldUses> fields
%type <FieldUse> field
%type <Statement> qualifier generator
%type <Nodes> atoms elements parenthesized
%type <Operator> unambiguous_operator comparison join sum product
%type <Statements> statements after_action qualifiers
%type <TypeDefinitions> type_definitions
%type <TypeDefinition> type_definition type_head record_type
%type <Identifiers> type_parameters
%type <Variants> variants
%type <Variant> variant unambiguous_variant variant_with_fields
%type <TypeNode *> type product_type applied_type list_type
%type <TypeNodes> types factors

%%

start: item { attempt->item = $1; attempt->item.span = @1; };

item
    : equations                         { $$ = (Item){.kind = ITEM_DEFINITIONS, .equations = $1}; }
    | expr ":" type                     { $$ = (Item){.kind = ITEM_SIGNATURE, .node = $1, .type = $3}; }
    | "type" type_definitions           { $$ = (Item){.kind = ITEM_TYPES, .types = $2}; }
    | "opaque" "type" type_definitions  { $$ = (Item){.kind = ITEM_TYPES, .types = as_opaque($3)}; }
    | "▲" expr                          { $$ = (Item){.kind = ITEM_GOAL, .node = $2}; }
    | expr                              { $$ = (Item){.kind = ITEM_GOAL, .node = $1}; }
    | "export" exports                  { $$ = (Item){.kind = ITEM_EXPORT, .exports = $2}; }
    | "import" STRING                   { $$ = (Item){.kind = ITEM_IMPORT, .string = $2}; }
    | "import" STRING "as" NAME         { $$ = (Item){.kind = ITEM_IMPORT, .string = $2, .qualifier = $4}; }
    | "extern" "type" type_head         { $$ = (Item){.kind = ITEM_TYPES}; $3.is_extern = true; PUSH($$.types, $3); }
    | "extern" NAME ":" type "=" "all" STRING
        { $$ = (Item){.kind = ITEM_EXTERN, .node = node_name($2), .type = $4, .string = $7, .gives_all = true}; }
    | "extern" NAME ":" type "=" STRING
        { $$ = (Item){.kind = ITEM_EXTERN, .node = node_name($2), .type = $4, .string = $6}; }
    ;

exports
    : export             { START($$, $1); }
    | exports "," export { EXTEND($$, $1, $3); }
    ;

export
    : exported_name
    | "all" exported_name  { $$ = $2; $$.kind = EXPORT_ALL; }
    | "test" exported_name { $$ = $2; $$.kind = EXPORT_TEST; }
    ;

exported_name
    : NAME           { $$ = (ExportedName){$1, $1, EXPORT_FUNCTION}; }
    | NAME "as" NAME { $$ = (ExportedName){$1, $3, EXPORT_FUNCTION}; }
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
    | expr ">>" expr                          { $$ = node_operation(@$, (Operator){.kind = OPERATOR_COMPOSE}, $1, $3); }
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

/* Not `-`, which before an operand negates it. */
unambiguous_operator
    : comparison | join | product
    | "+"  { $$ = primitive_operator(PRIM_ADD); }
    | "|>" { $$ = (Operator){.kind = OPERATOR_PIPE}; }
    | ">>" { $$ = (Operator){.kind = OPERATOR_COMPOSE}; }
    ;

/* Spelt as in `expr`, so that the parser need not know which of the two it is in. */
section
    : unambiguous_operator expr { $$ = node_section(@$, node_operation(@1, $1, NULL, NULL), NULL, $2); }
    | "`" NAME "`" expr         { $$ = node_section(@$, node_name($2), NULL, $4); }
    | expr "`" NAME "`"         { $$ = node_section(@$, node_name($3), $1, NULL); }
    | expr comparison           { $$ = node_section(@$, node_operation(@2, $2, NULL, NULL), $1, NULL); }
    | expr join                 { $$ = node_section(@$, node_operation(@2, $2, NULL, NULL), $1, NULL); }
    | expr sum                  { $$ = node_section(@$, node_operation(@2, $2, NULL, NULL), $1, NULL); }
    | expr product              { $$ = node_section(@$, node_operation(@2, $2, NULL, NULL), $1, NULL); }
    | expr "|>"
        { $$ = node_section(@$, node_operation(@2, (Operator){.kind = OPERATOR_PIPE}, NULL, NULL), $1, NULL); }
    | expr ">>"
        { $$ = node_section(@$, node_operation(@2, (Operator){.kind = OPERATOR_COMPOSE}, NULL, NULL), $1, NULL); }
    ;

selector
    : SELECTOR       { $$ = node_field(@$, NULL, $1); }
    | selector FIELD { $$ = node_operation(@$, (Operator){.kind = OPERATOR_COMPOSE}, $1, node_field(@2, NULL, $2)); }
    ;

atoms
    : atom       { START($$, $1); }
    | atoms atom { EXTEND($$, $1, $2); }
    ;

atom
    : NAME                           { $$ = node_name($1); }
    | NAME "name(" parenthesized ")" { $$ = node_attach(node_name($1), node_parenthesize(span_join(@2, @4), $3)); }
    | atom FIELD                     { $$ = node_field(@$, $1, $2); }
    | atom FIELD "name(" parenthesized ")"
        { $$ = node_attach(node_field(span_join(@1, @2), $1, $2), node_parenthesize(span_join(@3, @5), $4)); }
    | NUMBER
    | STRING
    | CONSTANT
    | LETTER                         { $$ = node_letter($1); }
    | "(" parenthesized ")"          { $$ = node_parenthesize(@$, $2); }
    | "[" "]"                        { $$ = node_list(@$, (Nodes){0}, NULL); }
    | "[" elements "]"               { $$ = node_list(@$, $2, NULL); }
    | "[" elements "|" expr "]"      { $$ = node_list(@$, $2, $4); }
    | "[" elements ".." "]"          { $$ = node_range(@$, $2, NULL); }
    | "[" elements ".." expr "]"     { $$ = node_range(@$, $2, $4); }
    | "[" elements "|" qualifiers "]" { $$ = node_comprehension(@$, $2, $4); }
    | "{" fields "}"                 { $$ = node_record(@$, NULL, $2); }
    | "{" expr "|" fields "}"        { $$ = node_record(@$, $2, $4); }
    | "case" expr "of" arms "end"    { $$ = node_match(NODE_CASE, @$, $2, $4); }
    | "try" expr "catch" arms "end"  { $$ = node_match(NODE_TRY, @$, $2, $4); }
    | "begin" after_action "end"     { $$ = node_block(@$, $2); }
    | "begin" statements expr "end"  { PUSH($2, (Statement){.action = $3}); $$ = node_block(@$, $2); }
    ;

parenthesized
    : %empty               { $$ = (Nodes){0}; }
    | unambiguous_operator { START($$, node_operation(@1, $1, NULL, NULL)); }
    | "-"                  { START($$, node_operation(@1, primitive_operator(PRIM_SUBTRACT), NULL, NULL)); }
    | section              { START($$, $1); }
    | selector             { START($$, $1); }
    | elements
    ;

qualifiers
    : generator                { START($$, $1); }
    | qualifiers "," qualifier { EXTEND($$, $1, $3); }
    ;

generator: expr "<-" expr { $$ = (Statement){@$, .pattern = $1, .action = $3}; };

qualifier
    : generator
    | expr  { $$ = (Statement){@$, .action = $1}; }
    | group { $$ = (Statement){@$, .group = $1}; }
    ;

fields
    : field            { START($$, $1); }
    | fields "," field { EXTEND($$, $1, $3); }
    ;

field
    : NAME             { $$ = (FieldUse){$1, .value = node_name($1)}; }
    | NAME "=" element { $$ = (FieldUse){$1, .value = $3}; }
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
    | statements generator ";"      { EXTEND($$, $1, $2); }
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
    | type_head "=" unambiguous_variant { $$ = $1; PUSH($$.variants, $3); }
    | type_head "=" variants            { $$ = $1; $$.variants = $3; }
    | record_type "}"
    ;

record_type
    : type_head "=" "{" NAME ":" type { $$ = with_field($1, $4, $6); }
    | record_type "," NAME ":" type   { $$ = with_field($1, $3, $5); }
    ;

type_variable: TYPE_VARIABLE | LETTER;

type_head
    : NAME                         { $$ = (TypeDefinition){.name = $1}; }
    | type_variable NAME           { $$ = (TypeDefinition){.name = $2}; PUSH($$.parameters, $1); }
    | "(" type_parameters ")" NAME { $$ = (TypeDefinition){.name = $4, .parameters = $2}; }
    ;

type_parameters
    : type_variable                     { START($$, $1); }
    | type_parameters "," type_variable { EXTEND($$, $1, $3); }
    ;

variants
    : variant "+" variant  { START($$, $1); PUSH($$, $3); }
    | variants "+" variant { EXTEND($$, $1, $3); }
    ;

variant
    : NAME { $$ = (Variant){.name = $1}; }
    | unambiguous_variant
    ;

/* Not a lone name, which may be a type. */
unambiguous_variant
    : variant_with_fields
    | variant_with_fields "as" STRING { $$ = $1; $$.functor = $3; }
    | NAME "as" STRING                { $$ = (Variant){$1, .functor = $3}; }
    ;

variant_with_fields
    : NAME "name(" types ")" { $$ = (Variant){$1, .fields = $3}; }
    | NAME "(" types ")"     { $$ = (Variant){$1, .fields = $3}; }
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
    : type_variable               { $$ = type_node_named(TYPE_NODE_VARIABLE, @$, $1, (TypeNodes){0}); }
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
