// What can still be told of an item that does not parse, so that the others can be checked without false alarms.
#ifndef HFL_FRONTEND_HFL_SYNTAX_BROKEN_H
#define HFL_FRONTEND_HFL_SYNTAX_BROKEN_H

#include "frontend/hfl/syntax/tree.h"

// An ITEM_BROKEN.
Item broken_item(const Token *first, const Token *end);
// False if a broken import may have been meant to bring in any name at all.
bool can_check_the_rest(Items items);

#endif
