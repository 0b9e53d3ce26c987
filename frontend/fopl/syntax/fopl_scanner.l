/* FOPL's scanner. It reads a stand-in for the text, in which \xFF is any letter from outside ASCII: see
   shared/words.h. */

%option reentrant noyywrap nounput noinput nodefault 8bit never-interactive warn
%option noyyalloc noyyrealloc noyyfree
%option prefix="fopl_word_" extra-type="WordScan *"

%top{
#include "frontend/fopl/syntax/reading.h"

typedef struct {
    Span span; /* of the last match */
    int comment_start, open_comments;
} WordScan;
}

%{
#include "core/arena.h"
#include "core/diagnostics.h"
#include "frontend/fopl/syntax/fopl_grammar.h"

#define YY_FATAL_ERROR(message) ((void)yy_fatal_error, internal_error("%s", message))
#define YY_USER_ACTION yyextra->span.start = yyextra->span.end, yyextra->span.end += (int)yyleng;
%}

%x COMMENT

LETTER    [A-Za-z_\xFF]
DIGITS    [0-9]+
OPEN_TEXT \"([^"\\\n]|\\.)*

%%

[ \t\n\f\v]+|"--".* ;

"{-" { yyextra->comment_start = yyextra->span.start; yyextra->open_comments = 1; BEGIN(COMMENT); }
<COMMENT>{
    "{-"     { yyextra->open_comments++; }
    "-}"     { if (--yyextra->open_comments == 0) BEGIN(INITIAL); }
    [^{-]+|. ;
    <<EOF>>  { yyextra->span.start = yyextra->comment_start; BEGIN(INITIAL); return WORD_INVALID; }
}

Class        return WORD_CLASS;
Constructors return WORD_CONSTRUCTORS;
End          return WORD_END;
Function     return WORD_FUNCTION;
Hidden       return WORD_HIDDEN;
Import       return WORD_IMPORT;
Inherit      return WORD_INHERIT;
Laws         return WORD_LAWS;
Methods      return WORD_METHODS;
Selectors    return WORD_SELECTORS;
Super        return WORD_SUPER;
TYPE         return WORD_ANY_TYPE;
Type         return WORD_TYPE;
Typeof       return WORD_TYPEOF;
Val          return WORD_VAL;
Var          return WORD_VAR;
When         return WORD_WHEN;
div          return WORD_DIV;
mod          return WORD_MOD;
new          return WORD_NEW;

{LETTER}({LETTER}|[0-9'])*"?"?             return WORD_NAME;
{DIGITS}("."{DIGITS})?([eE][-+]?{DIGITS})? return WORD_NUMBER;
{OPEN_TEXT}\"                              return WORD_STRING;

"->"|"→"  return WORD_ARROW;
"<-"|"←"  return WORD_ASSIGN;
"==="|"≡" return WORD_SAME;

"::" return WORD_HAS_TYPE;
"="  return WORD_EQUALS;
","  return WORD_COMMA;
";"  return WORD_SEMICOLON;
"."  return WORD_DOT;
"$"  return WORD_DOLLAR;
"("  return WORD_OPEN;
")"  return WORD_CLOSE;
"["  return WORD_OPEN_SQUARE;
"]"  return WORD_CLOSE_SQUARE;
"||" return WORD_OR_ELSE;
"&&" return WORD_AND_ALSO;
"==" return WORD_EQUAL;
"!=" return WORD_NOT_EQUAL;
"<"  return WORD_LESS;
"<=" return WORD_LESS_EQUAL;
">"  return WORD_GREATER;
">=" return WORD_GREATER_EQUAL;
"^"  return WORD_CONCATENATE;
"+"  return WORD_PLUS;
"-"  return WORD_MINUS;
"*"  return WORD_STAR;
"/"  return WORD_SLASH;

    /* Other languages' comments are taken whole, so that their words cause no more errors. */
([%#]|"//").*|"?-"|{OPEN_TEXT}\\?|[\xC0-\xF7][\x80-\xBF]*|. return WORD_INVALID;

%%

void *yyalloc(size_t size, yyscan_t unused) {
    (void)unused;
    return arena_alloc(size);
}

/* The scanner is given its whole buffer, so flex has nothing to grow. */
void *yyrealloc(void *memory, size_t size, yyscan_t unused) {
    (void)memory, (void)size, (void)unused;
    internal_error("FOPL's scanner asked for a larger buffer");
}

void yyfree(void *memory, yyscan_t unused) {
    (void)memory, (void)unused;
}

Tokens fopl_scan(const Source *source) {
    WordScan state = {.span = {.source = source}};
    yyscan_t scanner;
    yylex_init_extra(&state, &scanner);
    yy_scan_buffer(scanner_stand_in(source), (size_t)source->length + 2, scanner);
    Tokens tokens = {0};
    for (int kind; (kind = yylex(scanner)) != WORD_NO_MORE;)
        PUSH(tokens, (Token){kind, state.span});
    return tokens;
}
