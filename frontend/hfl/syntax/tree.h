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
} Variant;
typedef VECTOR(Variant) Variants;

typedef struct {
    Identifier name;
    Identifiers parameters;
    TypeNode *alias; // NULL if there are variants. A lone name may yet turn out to be a constructor.
    Variants variants;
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

typedef enum {
    NODE_LITERAL,
    NODE_NAME,
    NODE_APPLY,
    NODE_OPERATION, // has two operands, or one if it is prefix `-`, or none as in `(+)`
    NODE_TUPLE,
    NODE_LIST,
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
            Nodes elements;
            Node *tail; // may be NULL
        } list;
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
} ItemKind;

typedef struct {
    ItemKind kind;
    Span span;
    Node *node;     // the goal; or the name, of a signature or an extern
    TypeNode *type; // SIGNATURE and EXTERN
    Node *string;   // EXTERN and IMPORT
    union {
        Equations equations;
        TypeDefinitions types;
        ExportedNames exports;
    };
} Item;
typedef VECTOR(Item) Items;

// A statement of `begin`, until node_block nests it.
typedef struct {
    Span span;
    Node *pattern; // NULL without `<-`
    Node *action;  // NULL for definitions
    Group *group;
} Statement;
typedef VECTOR(Statement) Statements;

const char *operator_text(Operator op);
Operator primitive_operator(Primitive primitive);
Node *without_annotations(Node *node);
// Prefix `-` on a literal number.
bool is_negative_number(const Node *node);

Node *node_new(NodeKind kind, Span span);
Node *node_literal(Span span, Literal literal);
Node *node_name(Identifier name);
Node *node_apply(Span span, Node *function, Node *argument);
// Atoms side by side.
Node *node_juxtapose(Nodes atoms);
// `name(argument)`.
Node *node_attach(Identifier name, Node *argument);
// Either operand may be NULL.
Node *node_operation(Span span, Operator op, Node *left, Node *right);
// A tuple, unless there is just one element.
Node *node_parenthesize(Span span, Nodes elements);
Node *node_list(Span span, Nodes elements, Node *tail);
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

TypeNode *type_node_named(TypeNodeKind kind, Span span, Identifier name, TypeNodes arguments);
// Either argument may be NULL.
TypeNode *type_node_of(TypeNodeKind kind, Span span, TypeNode *first, TypeNode *second);
// The factors of a product, which may be just one.
TypeNode *type_node_product(TypeNodes factors);

#endif
