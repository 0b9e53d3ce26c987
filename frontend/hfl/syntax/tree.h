// The syntax tree. The parser makes it; scope/ and types/ then fill in the fields that are marked as theirs.
//
// The parser reads patterns, and the left sides of definitions, as nodes: only scope/ knows the constructors.
#ifndef HFL_FRONTEND_HFL_SYNTAX_TREE_H
#define HFL_FRONTEND_HFL_SYNTAX_TREE_H

#include "core/expr.h"
#include "core/graph.h"
#include "frontend/shared/words.h"

typedef struct Node Node;
typedef struct TypeNode TypeNode;
typedef VECTOR(Node *) Nodes;
typedef VECTOR(TypeNode *) TypeNodes;

typedef struct Symbol Symbol;   // scope/resolved.h
typedef struct Pattern Pattern; // scope/resolved.h
typedef struct Bind Bind;       // scope/resolved.h
typedef struct Mono Mono;       // types/mono.h
typedef VECTOR(Pattern *) Patterns;
typedef VECTOR(Symbol *) Symbols;

typedef enum { TYPE_NODE_VARIABLE, TYPE_NODE_NAMED, TYPE_NODE_LIST, TYPE_NODE_TUPLE, TYPE_NODE_FUNCTION } TypeNodeKind;

struct TypeNode {
    TypeNodeKind kind;
    Span span;
    int parentheses; // pairs around it
    Identifier name; // VARIABLE and NAMED
    TypeNodes arguments;
    Type *type; // scope/, for a whole annotation or signature
};

typedef struct {
    Identifier name;
    TypeNodes fields;
    Node *functor; // the string after `as`, or NULL
} Variant;
typedef VECTOR(Variant) Variants;

typedef struct {
    Identifier name;
    Identifiers parameters;
    TypeNode *alias; // NULL if there are variants. A lone name may yet turn out to be a constructor.
    Variants variants;
    Identifiers field_names; // of a record, whose one variant has the type's name
    bool is_opaque, is_extern;
} TypeDefinition;
typedef VECTOR(TypeDefinition) TypeDefinitions;

// One way through a function, a `case`, a `catch` or a lambda.
typedef struct {
    Span span;        // of what is left of the guard
    Nodes heads;      // an arm's pattern, a lambda's parameters, or the whole left side of a definition
    TypeNode *result; // may be NULL, like `guard`
    Node *guard, *body;
    Patterns patterns; // scope/
} Clause;
typedef VECTOR(Clause *) Clauses;

// Clauses joined by `|`.
typedef struct {
    Clauses clauses;
    bool may_continue; // at the top level, directly after another definition
} Equation;
typedef VECTOR(Equation) Equations;

// The definitions of a `let`, of a `letrec`, or of a file.
typedef struct {
    Equations equations;
    bool is_recursive, is_top_level;
    VECTOR(Bind *) binds; // scope/
    Components order;     // scope/: indices of `binds`, each after those that it mentions
    Bind *current;        // scope/: the one whose body is being resolved
} Group;

typedef enum {
    OPERATOR_PIPE,
    OPERATOR_COMPOSE,
    OPERATOR_OR_ELSE,
    OPERATOR_AND_ALSO,
    OPERATOR_APPEND,
    OPERATOR_PRIMITIVE,
} OperatorKind;

typedef struct {
    OperatorKind kind;
    Primitive primitive;
} Operator;

// What a polymorphic name's type variable stands for at one use.
typedef struct {
    Mono *variable, *type;
    Constraint imposed; // on `type` so far, at a use that is checked before the constraints are known
} Substitution;
typedef VECTOR(Substitution) Substitutions;

// A statement of `begin`, until node_block nests it; or a qualifier of a comprehension.
typedef struct {
    Span span;
    Node *pattern; // NULL without `<-`
    Node *action;  // in a comprehension, the list or the test; NULL for definitions
    Group *group;
    Pattern *resolved; // scope/, in a comprehension
} Statement;
typedef VECTOR(Statement) Statements;

typedef struct {
    Identifier name;
    Node *value; // NULL if the field is only read
    Mono *type;  // types/
    int index;   // types/: among the record type's fields
} FieldUse;
typedef VECTOR(FieldUse) FieldUses;

// The fields that one construct names. They, or else inference, decide its record type.
typedef struct {
    Span span;
    FieldUses fields;
    DataTypes candidates;      // scope/: the types that it may have; none after an error
    DataTypes plainly_visible; // scope/: those of them that can be named without a qualifier
    const DataType *data;      // types/
} RecordUse;

typedef enum {
    NODE_LITERAL,
    NODE_NAME,
    NODE_APPLY,
    NODE_OPERATION, // has two operands, or one if it is prefix `-`, or none as in `(+)`
    NODE_SECTION,
    NODE_TUPLE,
    NODE_LIST,
    NODE_RANGE,
    NODE_COMPREHENSION,
    NODE_RECORD, // `{x = 1}`; with a subject, `{r | x = 1}`
    NODE_FIELD,  // `r.x`; without a subject, `(.x)`
    NODE_ANNOTATED,
    NODE_ALIAS, // `name as pattern`
    NODE_IF,
    NODE_LAMBDA,
    NODE_LET,
    NODE_TYPES,
    NODE_CASE,
    NODE_TRY,
    NODE_STATEMENT, // an action in `begin`, with all that follows it
} NodeKind;

struct Node {
    NodeKind kind;
    Span span;
    int parentheses; // pairs around it, which its span takes in
    union {
        Literal literal;
        struct {
            const char *text;
            Symbol *symbol;         // scope/; NULL if it is unknown
            bool is_eager;          // scope/: no function lies between this and the recursive group that defines it
            Substitutions instance; // types/
        } name;
        struct {
            Node *function;
            Nodes args;
            bool is_attached;       // written `name(...)`
            Symbols type_variables; // scope/, for `performIO`: see Bind
        } apply;
        struct {
            Operator op;
            Nodes operands;
            Mono *operand_type; // types/
        } operation;
        Nodes fields;
        struct {
            Node *function; // an operation with no operands, or a name
            Node *operand;
            bool is_left; // the operand is
        } section;
        struct { // LIST, RANGE and COMPREHENSION
            Nodes elements;
            Node *tail; // what follows `|` or `..`; may be NULL
            Statements qualifiers;
        } list;
        struct { // RECORD and FIELD
            Node *subject;
            RecordUse *use;
        } record;
        struct {
            Node *node;
            TypeNode *type;
        } annotated;
        struct {
            Identifier name;
            Node *node;
        } alias;
        struct {
            Node *test, *when_true, *when_false;
        } branch;
        struct { // LET and TYPES
            Group *group;
            TypeDefinitions types;
            Node *body;
        } let;
        struct { // CASE and TRY; LAMBDA, which has no subject; STATEMENT, whose clause has no head without `<-`
            Node *subject;
            Clauses clauses;
        } match;
    };
};

typedef struct {
    Identifier name, public_name;
    ExportKind kind;
} ExportedName;
typedef VECTOR(ExportedName) ExportedNames;

typedef enum {
    ITEM_DEFINITIONS,
    ITEM_SIGNATURE,
    ITEM_TYPES,
    ITEM_GOAL,
    ITEM_EXPORT,
    ITEM_EXTERN,
    ITEM_IMPORT,
    ITEM_BROKEN, // it has a syntax error
} ItemKind;

typedef struct {
    ItemKind kind;
    Span span;
    Names mentions; // each name in it, whatever it means
    Node *node;     // the goal; or the name, of a signature or an extern
    TypeNode *type; // SIGNATURE and EXTERN
    Node *string;   // EXTERN and IMPORT
    union {
        Equations equations;
        TypeDefinitions types;
        ExportedNames exports;
        Identifier qualifier; // IMPORT; has no text without `as`
        struct {              // BROKEN: what it was probably meant to define
            Names lost_values, lost_types;
        };
        bool gives_all; // EXTERN
    };
} Item;
typedef VECTOR(Item) Items;

// What stands before the dot of `a.b`; NULL for a plain name.
const char *qualifier_of(const char *name);
const char *operator_text(Operator op);
Operator primitive_operator(Primitive primitive);
Node *without_annotations(Node *node);
// Prefix `-` on a literal number.
bool is_negative_number(const Node *node);
// A goal with no `▲`.
bool is_bare_goal(const Item *item);

Node *node_new(NodeKind kind, Span span);
Node *node_literal(Span span, Literal literal);
// `'c'`.
Node *node_letter(Identifier quoted);
Node *node_name(Identifier name);
Node *node_apply(Span span, Node *function, Node *argument);
// Atoms side by side.
Node *node_juxtapose(Nodes atoms);
// `name(argument)`.
Node *node_attach(Node *name, Node *argument);
// Either operand may be NULL.
Node *node_operation(Span span, Operator op, Node *left, Node *right);
// One operand is NULL.
Node *node_section(Span span, Node *function, Node *left, Node *right);
// A tuple, unless there is just one element.
Node *node_parenthesize(Span span, Nodes elements);
Node *node_list(Span span, Nodes elements, Node *tail);
Node *node_range(Span span, Nodes first, Node *last);
Node *node_comprehension(Span span, Nodes elements, Statements qualifiers);
Node *node_record(Span span, Node *subject, FieldUses fields);
Node *node_field(Span span, Node *subject, Identifier name);
Node *node_annotate(Node *node, TypeNode *type);
Node *node_alias(Identifier name, Node *node);
Node *node_if(Span span, Node *test, Node *when_true, Node *when_false);
Node *node_let(Span span, Group *group, Node *body);
Node *node_types(Span span, TypeDefinitions types, Node *body);
Node *node_match(NodeKind kind, Span span, Node *subject, Clauses clauses);
// The last statement is an action with no pattern.
Node *node_block(Span span, Statements statements);

Nodes nodes_of_one(Node *only);
Clauses clauses_of_one(Clause *only);
Clause *clause_new(Span span, Nodes heads, Node *guard, Node *body);
Group *group_new(bool is_recursive, Equations equations);

TypeDefinitions as_opaque(TypeDefinitions definitions);
TypeDefinition with_field(TypeDefinition record, Identifier name, TypeNode *type);

TypeNode *type_node_named(TypeNodeKind kind, Span span, Identifier name, TypeNodes arguments);
// Either argument may be NULL.
TypeNode *type_node_of(TypeNodeKind kind, Span span, TypeNode *first, TypeNode *second);
// The factors of a product, which may be just one.
TypeNode *type_node_product(TypeNodes factors);

#endif
