// Recognises what comes from other languages and from word processors, where the parser has stopped at it.
// Each function gives a flaw with no title if it sees nothing that it knows.
#ifndef HFL_FRONTEND_HFL_SYNTAX_FOREIGN_H
#define HFL_FRONTEND_HFL_SYNTAX_FOREIGN_H

#include "frontend/hfl/syntax/attempt.h"
#include "frontend/shared/literal.h"

extern const char DATA_HINT[], CLASS_HINT[];

// The span is the whole comment.
Flaw foreign_comment(const Attempt *attempt);
Flaw foreign_keyword(const Attempt *attempt);
Flaw foreign_operator(Span token);
// Has something to say about every TOKEN_INVALID.
Flaw stray_text(Span token);

#endif
