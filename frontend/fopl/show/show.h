// Checked FOPL as text.
#ifndef HFL_FRONTEND_FOPL_SHOW_SHOW_H
#define HFL_FRONTEND_FOPL_SHOW_SHOW_H

#include "frontend/fopl/checked.h"

// A law as it is tested, from which a goal of the program is to be made.
typedef struct {
    const FoplProgram *program;
    const FoplType *type, *class; // the law's type and the class under test, with their arguments; or both NULL
    bool keeps_types;             // a class where its type stood could change the meaning, so must be annotated
} FoplSetting;

// On one line, cut short after about `longest` bytes. With a setting, it is fit to be that goal.
const char *fopl_term_text(const FoplTerm *term, const FoplSetting *setting, size_t longest);
// The local's name, with primes if the goal could not bind it as it is.
const char *fopl_goal_name(const FoplSetting *setting, const FoplLocal *local);
// A type of the law, as it is in the setting.
const FoplType *fopl_in_setting(const FoplSetting *setting, const FoplType *type);
// Whether the term has a part whose meaning or acceptance depends on exact types.
bool fopl_needs_exact_types(const FoplTerm *term);

// `total`, or `LINKED$top`.
const char *fopl_full_name(const FoplOperation *operation);
// A line for each function and operation of the main file.
void fopl_add_signatures(Text *out, const FoplProgram *program);

// derivation.c
void fopl_add_derivation(Text *out, const FoplTerm *term);

#endif
