// What the back end needs to know of a whole program before it prints any of it.
#ifndef HFL_EMIT_SURVEY_H
#define HFL_EMIT_SURVEY_H

#include "core/sequence.h"
#include "core/table.h"

typedef struct {
    int size;          // in steps
    bool calls;        // runs or mentions another procedure, or may do so in forcing or walking a value
    bool can_overflow; // has arithmetic that may be on reals
    bool has_reals;    // has some that surely is
    Span overflow;     // the place to give for an overflow in it
    // Of itself and of all that it mentions, however remotely.
    bool reaches_overflow, reaches_show;
} Traits;

typedef struct {
    const Extern *foreign;
    Span span;
} ExternUse;

typedef struct {
    Traits *traits; // by the procedure's index
    VECTOR(ExternUse) externs;
    VECTOR(const DataType *) types; // those that cross to Prolog, then the others that the program has values of
    int crossing_count;
    Table type_names; // by the type; all different
    Table atoms;      // the texts of the atom literals
    bool has_atoms;
    bool makes_options; // the runtime does, with no constructor in the program to show for it
    bool can_overflow;
    bool prints;
    Table ordered;  // the declared types whose values `<` may meet
    bool has_ranks; // some declared type is ordered, so that Prolog's standard order will not do

    // A type variable of an export stands for any Prolog term, and that of an extern for any HFL value.
    bool takes_any_term, sends_any_value, fetches_any_value;
    bool boxes_terms, boxes_extern_types; // see '#any' and '#prolog' in runtime-pl/crossing.pl
    bool boxes_compounds;                 // since the runtime may look into them
    bool may_lose_boxes;                  // on the way through an extern, so that == will not do either
} Survey;

const Survey *survey_sequence(const Sequence *sequence);

// walk.c
// Visits the steps inside others too.
void block_each_step(Block block, void (*visit)(const Step *step, void *context), void *context);
// Visits what the step itself reads, with all its parts.
void step_each_operand(const Step *step, void (*visit)(const Operand *operand, void *context), void *context);

#endif
