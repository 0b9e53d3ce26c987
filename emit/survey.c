// One walk over the procedures and the types that cross to Prolog, and what follows from it.
#include "emit/survey.h"

#include "core/graph.h"
#include "core/namer.h"
#include "core/text.h"
#include "emit/parts.h"

#include <string.h>

typedef struct {
    Survey *survey;
    const Procedure *procedure;
    Ints *mentions; // by the procedure's index
    VECTOR(const DataType *) used;
    Table seen; // types in `used`, and externs
    Namer type_names;
    bool overflows_on_several_lines;
} Surveyor;

static Traits *own_traits(const Surveyor *surveyor) {
    return &surveyor->survey->traits[surveyor->procedure->index];
}

static bool is_new(Surveyor *surveyor, const void *thing) {
    return table_add_at(&surveyor->seen, thing, 1) == 1;
}

// Prolog tells only in which predicate a real overflowed. That is enough where the candidates share a line.
static void note_overflow(Surveyor *surveyor, const Operand *operation) {
    Traits *traits = own_traits(surveyor);
    Span span = operation->operation.span;
    surveyor->survey->can_overflow = traits->can_overflow = traits->reaches_overflow = true;
    traits->has_reals |= operation->operation.shape == SHAPE_REAL;
    if (!span_is_users(span))
        return;
    if (!traits->overflow.source)
        traits->overflow = span;
    surveyor->overflows_on_several_lines |=
        span.source != traits->overflow.source || span_position(span).line != span_position(traits->overflow).line;
}

static void note_operation(Surveyor *surveyor, const Operand *operation) {
    Survey *survey = surveyor->survey;
    Primitive op = operation->operation.op;
    const Extern *foreign = operation->operation.foreign;
    const char *type = primitives[op].type ? primitives[op].type : "";
    if ((op == PRIM_ADD || op == PRIM_SUBTRACT || op == PRIM_MULTIPLY || op == PRIM_DIVIDE) &&
        operation->operation.shape != SHAPE_INT)
        note_overflow(surveyor, operation);
    if (op == PRIM_SHOW || op == PRIM_PRINT || (op == PRIM_EXTERN && foreign->is_in_runtime))
        survey->prints = own_traits(surveyor)->reaches_show = true;
    survey->makes_options |= strstr(type, "option") != NULL;
    survey->has_atoms |= strstr(type, "atom") != NULL;
    own_traits(surveyor)->calls |= op == PRIM_EXTERN || primitives[op].effect >= EFFECT_WALKS;
    if (op == PRIM_EXTERN && is_new(surveyor, foreign))
        PUSH(survey->externs, (ExternUse){foreign, operation->operation.span});
}

static void note_operand(const Operand *operand, void *context) {
    Surveyor *surveyor = context;
    switch (operand->kind) {
    case OPERAND_VAR:
        break;
    case OPERAND_LITERAL:
        if (operand->literal.kind == LITERAL_ATOM) {
            const char *text = format_string("%.*s", operand->literal.length, operand->literal.text);
            table_put(&surveyor->survey->atoms, text, text);
            surveyor->survey->has_atoms = true;
        }
        break;
    case OPERAND_DATA:
        // The outcome of a `try` has a type with no name, and is no value of the program's.
        if (operand->constructor->owner->name && is_new(surveyor, operand->constructor->owner))
            PUSH(surveyor->used, operand->constructor->owner);
        break;
    case OPERAND_CLOSURE:
    case OPERAND_THUNK:
    case OPERAND_TEST:
        own_traits(surveyor)->calls = true;
        PUSH(surveyor->mentions[surveyor->procedure->index], operand->procedure->index);
        break;
    case OPERAND_OPERATION:
        note_operation(surveyor, operand);
        break;
    }
}

static void note_step(const Step *step, void *context) {
    Surveyor *surveyor = context;
    bool is_call = step->kind == STEP_CALL || step->kind == STEP_TRY;
    own_traits(surveyor)->size++;
    own_traits(surveyor)->calls |= is_call || step->kind == STEP_APPLY || step->kind == STEP_FORCE;
    step_each_operand(step, note_operand, surveyor);
    if (is_call)
        PUSH(surveyor->mentions[surveyor->procedure->index], step->procedure->index);
    if (step->kind == STEP_UNPACK)
        note_operand(step->pattern, surveyor);
    if (step->kind == STEP_CASE)
        FOR_EACH (branch, step->branches)
            if (branch->pattern)
                note_operand(branch->pattern, surveyor);
}

static void spread_traits(const Surveyor *surveyor, int count) {
    Traits *traits = surveyor->survey->traits;
    Components components = strongly_connected(surveyor->mentions, count);
    FOR_EACH (component, components) {
        bool overflows = false, shows = false;
        FOR_EACH (node, component->nodes) {
            PUSH(surveyor->mentions[*node], *node);
            FOR_EACH (other, surveyor->mentions[*node]) {
                overflows |= traits[*other].reaches_overflow;
                shows |= traits[*other].reaches_show;
            }
        }
        FOR_EACH (node, component->nodes) {
            traits[*node].reaches_overflow = overflows;
            traits[*node].reaches_show = shows;
        }
    }
}

static void note_ordered(Survey *survey, const DataType *data) {
    survey->has_ranks |= data->kind == DATA_DECLARED && data->constructors.count > 1;
    table_set_number_at(&survey->ordered, data, data->kind == DATA_DECLARED);
}

// Prolog can give a handle to a polymorphic export, which then orders values of types that inference never saw it meet.
static void order_handles_contents(Survey *survey, const Type *type, bool is_inside, Table *seen) {
    bool is_data = type->kind == TYPE_DATA;
    FOR_EACH (argument, type->arguments)
        order_handles_contents(survey, *argument, is_inside || (is_data && type->data->is_opaque), seen);
    if (!is_data || type->data->is_opaque || table_add_at(&seen[is_inside], type->data, 1) > 1)
        return;
    if (is_inside)
        note_ordered(survey, type->data);
    FOR_EACH (constructor, type->data->constructors)
        FOR_EACH (field, (*constructor)->fields)
            order_handles_contents(survey, *field, is_inside, seen);
}

static bool list_type(Surveyor *surveyor, const DataType *data) {
    Survey *survey = surveyor->survey;
    if (table_get_at(&survey->type_names, data))
        return false;
    const char *name = data->kind == DATA_TUPLE ? data->constructors.items[0]->name : data->name;
    table_put_at(&survey->type_names, data, namer_unique(&surveyor->type_names, name, "_"));
    PUSH(survey->types, data);
    survey->has_atoms |= data->kind == DATA_ATOM;
    if (data->is_ordered)
        note_ordered(survey, data);
    return true;
}

static void list_crossing_types(Surveyor *surveyor, const Type *type) {
    FOR_EACH (argument, type->arguments)
        list_crossing_types(surveyor, *argument);
    if (type->kind != TYPE_DATA || !list_type(surveyor, type->data))
        return;
    FOR_EACH (constructor, type->data->constructors) {
        FOR_EACH (argument, (*constructor)->owner_arguments)
            list_crossing_types(surveyor, *argument);
        FOR_EACH (field, (*constructor)->fields)
            list_crossing_types(surveyor, *field);
    }
}

// A box keeps a term from being taken for a thunk, and from being printed or ordered as HFL's own data.
static void survey_border(Surveyor *surveyor, const Sequence *sequence) {
    Survey *survey = surveyor->survey;
    const Program *program = sequence->program;
    bool may_show_terms = false, orders_in_handles = false;
    Parts crossing = 0;
    FOR_EACH (export, program->exports) {
        Parts parts = type_parts(export->type);
        bool shows = survey->traits[sequence->by_definition[export->definition->index]->index].reaches_show;
        survey->takes_any_term |= parts & PART_TERM;
        may_show_terms |= (parts & PART_VARIABLE && shows) || (parts & PART_HANDLE && survey->prints);
        orders_in_handles |= parts & PART_HANDLE && parts & PART_ORDERED;
        crossing |= parts;
    }
    Table seen[2] = {{0}};
    if (orders_in_handles)
        FOR_EACH (export, program->exports)
            order_handles_contents(survey, export->type, false, seen);
    FOR_EACH (use, survey->externs) {
        const Type *type = use->foreign->type;
        crossing |= type_parts(type);
        survey->fetches_any_value |= type_parts(yielded_type(type)) & PART_VARIABLE;
        for (; type->kind == TYPE_FUNCTION; type = type->arguments.items[1]) {
            Parts parts = type_parts(type->arguments.items[0]);
            survey->sends_any_value |= parts & PART_VARIABLE;
            survey->fetches_any_value |= parts & PART_VARIABLE && parts & PART_FUNCTION;
        }
    }
    may_show_terms |= survey->fetches_any_value && survey->prints;
    survey->boxes_terms = survey->takes_any_term && (program->has_thunks || may_show_terms || survey->has_ranks);
    survey->boxes_compounds = may_show_terms || survey->has_ranks || survey->sends_any_value;
    survey->may_lose_boxes = survey->boxes_terms && survey->fetches_any_value;
    survey->prints |= program->goal.definition != NULL;
    survey->boxes_extern_types =
        crossing & PART_EXTERN && (program->has_thunks || survey->prints || survey->boxes_terms);
}

const Survey *survey_sequence(const Sequence *sequence) {
    const Program *program = sequence->program;
    int count = sequence->procedures.count;
    Survey *survey = NEW(Survey);
    Surveyor surveyor = {.survey = survey, .mentions = NEW_ARRAY(Ints, count)};
    survey->traits = NEW_ARRAY(Traits, count);
    FOR_EACH (procedure, sequence->procedures) {
        surveyor.procedure = *procedure;
        surveyor.overflows_on_several_lines = false;
        block_each_step((*procedure)->body, note_step, &surveyor);
        if (surveyor.overflows_on_several_lines || !own_traits(&surveyor)->overflow.source)
            own_traits(&surveyor)->overflow = (*procedure)->definition->span;
    }
    spread_traits(&surveyor, count);

    FOR_EACH (export, program->exports)
        list_crossing_types(&surveyor, export->type);
    FOR_EACH (use, survey->externs)
        list_crossing_types(&surveyor, use->foreign->type);
    survey->crossing_count = survey->types.count;
    if (program->goal.definition)
        list_crossing_types(&surveyor, program->goal.type);
    FOR_EACH (data, surveyor.used)
        list_type(&surveyor, *data);
    survey_border(&surveyor, sequence);
    return survey;
}
