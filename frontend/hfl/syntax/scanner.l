/* The scanner. It reads a stand-in for the text, in which \xFF is any letter from outside ASCII: see shared/words.h. */

%option reentrant noyywrap nounput noinput nodefault 8bit never-interactive warn
%option noyyalloc noyyrealloc noyyfree
%option extra-type="Scan *"

%top{
#include "frontend/hfl/syntax/token.h"

typedef struct {
    const Source *source;
    Span span; /* of the last match */
    int comment_start, comment_depth;
} Scan;
}

%{
#include "core/arena.h"
#include "core/diagnostics.h"
#include "frontend/hfl/syntax/grammar.h"

#define YY_FATAL_ERROR(message) ((void)yy_fatal_error, internal_error("%s", message))
#define YY_USER_ACTION yyextra->span = (Span){yyextra->source, yyextra->span.end, yyextra->span.end + (int)yyleng};
%}

%x COMMENT

LETTER    [A-Za-z_\xFF]
NAME      {LETTER}({LETTER}|[0-9'])*"?"?
DIGITS    [0-9]+
NUMBER    {DIGITS}("."{DIGITS})?([eE][-+]?{DIGITS})?
OPEN_TEXT \"([^"\\\n]|\\.)*

%%

[ \t\n\f\v]+ |
"--".*       ;

"{-" { yyextra->comment_start = yyextra->span.start; yyextra->comment_depth = 1; BEGIN(COMMENT); }
<COMMENT>{
    "{-"     { yyextra->comment_depth++; }
    "-}"     { if (--yyextra->comment_depth == 0) BEGIN(INITIAL); }
    [^{-]+|. ;
    <<EOF>>  { yyextra->span.start = yyextra->comment_start; BEGIN(INITIAL); return TOKEN_INVALID; }
}

and     return TOKEN_AND;
as      return TOKEN_AS;
begin   return TOKEN_BEGIN;
case    return TOKEN_CASE;
catch   return TOKEN_CATCH;
div     return TOKEN_DIV;
else    return TOKEN_ELSE;
end     return TOKEN_END;
export  return TOKEN_EXPORT;
extern  return TOKEN_EXTERN;
if      return TOKEN_IF;
import  return TOKEN_IMPORT;
in      return TOKEN_IN;
let     return TOKEN_LET;
letrec  return TOKEN_LETREC;
mod     return TOKEN_MOD;
of      return TOKEN_OF;
then    return TOKEN_THEN;
try     return TOKEN_TRY;
type    return TOKEN_TYPE;
when    return TOKEN_WHEN;

{NAME}        return TOKEN_NAME;
'{NAME}       return TOKEN_TYPE_VARIABLE;
{NUMBER}      return TOKEN_NUMBER;
{OPEN_TEXT}\" return TOKEN_STRING;
"."{NAME}     return TOKEN_SELECTOR;

    /* A letter in quotes is read as a type variable, above. Whether these hold one character is seen later. */
'[^'\\\nA-Za-z_\xFF][\x80-\xBF ]*' |
'\\.[^' \n]*'                      |
#{NAME}                            |
#{OPEN_TEXT}\"                     return TOKEN_CONSTANT;

"|"|"□"  return TOKEN_BAR;
"?-"|"▲" return TOKEN_GOAL;
"->"|"→" return TOKEN_ARROW;
"*"|"×"  return TOKEN_STAR;
"\\"|"λ" return TOKEN_LAMBDA;

"("  return TOKEN_OPEN;
")"  return TOKEN_CLOSE;
"["  return TOKEN_OPEN_LIST;
"]"  return TOKEN_CLOSE_LIST;
"{"  return TOKEN_OPEN_RECORD;
"}"  return TOKEN_CLOSE_RECORD;
".." return TOKEN_DOTS;
","  return TOKEN_COMMA;
":"  return TOKEN_COLON;
";"  return TOKEN_SEMICOLON;
"="  return TOKEN_EQUALS;
"<-" return TOKEN_FROM;
"`"  return TOKEN_BACKQUOTE;
"|>" return TOKEN_PIPE;
">>" return TOKEN_COMPOSE;
"||" return TOKEN_OR_ELSE;
"&&" return TOKEN_AND_ALSO;
"==" return TOKEN_EQUAL;
"!=" return TOKEN_NOT_EQUAL;
"<"  return TOKEN_LESS;
"<=" return TOKEN_LESS_EQUAL;
">"  return TOKEN_GREATER;
">=" return TOKEN_GREATER_EQUAL;
"++" return TOKEN_APPEND;
"^"  return TOKEN_CONCATENATE;
"+"  return TOKEN_PLUS;
"-"  return TOKEN_MINUS;
"/"  return TOKEN_SLASH;

    /* Other languages' comments are taken whole, so that their words cause no more errors. */
("%"|"//").*             |
#([^A-Za-z_\xFF"\n].*)?  |
{OPEN_TEXT}\\?           |
[\xC0-\xF7][\x80-\xBF]*  |
.                        return TOKEN_INVALID;

%%

void *yyalloc(size_t size, yyscan_t scanner) {
    (void)scanner;
    return arena_alloc(size);
}

/* Flex grows only a buffer that it fills itself, or a stack of several. */
void *yyrealloc(void *memory, size_t size, yyscan_t scanner) {
    (void)memory, (void)size, (void)scanner;
    internal_error("the scanner's buffer cannot grow");
}

void yyfree(void *memory, yyscan_t scanner) {
    (void)memory, (void)scanner;
}

Tokens scan(const Source *source) {
    Scan state = {.source = source};
    yyscan_t scanner;
    yylex_init_extra(&state, &scanner);
    yy_scan_buffer(scanner_stand_in(source), (size_t)source->length + 2, scanner);
    Tokens tokens = {0};
    for (int kind; (kind = yylex(scanner)) != TOKEN_NO_MORE;)
        add_token(&tokens, (Token){kind, state.span});
    return tokens;
}
