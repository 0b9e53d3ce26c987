// Prints the sequential form, one step a line.
#include "sequentialize/sequentialize.h"

#include "core/arena.h"
#include "core/print.h"
#include "sequentialize/blocks.h"

typedef struct {
    Printer printer;
    Text *out;
    const char **names; // of the procedures
} Dump;

static void print_operand(Dump *dump, const Operand *operand);

static void print_operands(Dump *dump, Operands operands, Punctuation marks) {
    text_add(dump->out, marks.open);
    for (int i = 0; i < operands.count; i++) {
        text_add(dump->out, i ? marks.separator : "");
        print_operand(dump, operands.items[i]);
    }
    text_add(dump->out, marks.close);
}

static void print_call(Dump *dump, const char *prefix, const Procedure *procedure, Operands args) {
    text_printf(dump->out, "%s%s", prefix, dump->names[procedure->index]);
    print_operands(dump, args, (Punctuation){"(", ", ", ")"});
}

static void print_operation(Dump *dump, const Operand *operation) {
    const char *name = primitives[operation->operation.op].name;
    if (is_infix(operation->operation.op))
        print_operands(dump, operation->parts, (Punctuation){"(", format_string(" %s ", name), ")"});
    else
        print_operands(dump, operation->parts, (Punctuation){format_string("#%s(", name), ", ", ")"});
}

static void print_operand(Dump *dump, const Operand *operand) {
    switch (operand->kind) {
    case OPERAND_VAR:
        text_add(dump->out, printer_variable(&dump->printer, operand->var));
        break;
    case OPERAND_LITERAL:
        print_literal(dump->out, operand->literal);
        break;
    case OPERAND_DATA:
        print_operands(dump, operand->parts, constructor_punctuation(operand->constructor));
        break;
    case OPERAND_CLOSURE:
        print_call(dump, "closure ", operand->procedure, operand->parts);
        break;
    case OPERAND_THUNK:
        print_call(dump, "delay ", operand->procedure, operand->parts);
        break;
    case OPERAND_TEST:
        print_call(dump, "", operand->procedure, operand->parts);
        break;
    case OPERAND_OPERATION:
        print_operation(dump, operand);
        break;
    }
}

static void print_variables(Dump *dump, Vars vars) {
    for (int i = 0; i < vars.count; i++)
        text_printf(dump->out, "%s%s", i ? ", " : "", printer_variable(&dump->printer, vars.items[i]));
}

static void print_block(Dump *dump, Block block, int depth);

static void print_step(Dump *dump, const Step *step, int depth);

static void print_case(Dump *dump, const Step *step, int depth) {
    FOR_EACH (part, step->test) {
        print_step(dump, part, depth);
        print_line_break(dump->out, depth);
    }
    text_add(dump->out, "case ");
    print_operand(dump, step->subject);
    text_add(dump->out, " of");
    FOR_EACH (branch, step->branches) {
        print_line_break(dump->out, depth);
        text_add(dump->out, branch->pattern ? "| " : "| _");
        if (branch->pattern)
            print_operand(dump, branch->pattern);
        text_add(dump->out, " :");
        print_block(dump, branch->block, depth + 2);
    }
    print_line_break(dump->out, depth);
    text_add(dump->out, "end");
}

static void print_step(Dump *dump, const Step *step, int depth) {
    static const char *const apply_kinds[] = {"partial call", "full call", "decided at run time"};
    if (step->kind == STEP_UNPACK)
        print_operand(dump, step->pattern);
    else if (step->kind != STEP_CASE)
        print_variables(dump, step->targets);
    text_add(dump->out, step->kind == STEP_CASE ? "" : step->kind == STEP_FORCE ? " = force " : " = ");
    switch (step->kind) {
    case STEP_BIND:
    case STEP_UNPACK:
    case STEP_COMPUTE:
    case STEP_FORCE:
        print_operand(dump, step->subject);
        break;
    case STEP_CALL:
    case STEP_TRY:
        print_call(dump, step->kind == STEP_TRY ? "try " : "", step->procedure, step->args);
        break;
    case STEP_APPLY:
        print_operand(dump, step->subject);
        print_operands(dump, step->args, (Punctuation){"(", ", ", ")"});
        text_printf(dump->out, "  -- %s", apply_kinds[step->apply.kind]);
        break;
    case STEP_CASE:
        print_case(dump, step, depth);
        break;
    }
}

static void print_block(Dump *dump, Block block, int depth) {
    FOR_EACH (step, block) {
        print_line_break(dump->out, depth);
        print_step(dump, step, depth);
    }
}

void print_sequence(const Sequence *sequence, Text *out) {
    Dump dump = {printer_new(sequence->program, out), out, NEW_ARRAY(const char *, sequence->procedures.count)};
    Namer namer = {0};
    FOR_EACH (procedure, sequence->procedures)
        dump.names[(*procedure)->index] = namer_unique(&namer, (*procedure)->name, "_");
    FOR_EACH (procedure, sequence->procedures) {
        printer_forget_variables(&dump.printer);
        print_call(&dump, (*procedure)->index ? "\n" : "", *procedure, operands_of_vars((*procedure)->params));
        text_add(out, " gives ");
        print_variables(&dump, (*procedure)->results);
        text_add(out, ":");
        print_block(&dump, (*procedure)->body, 1);
        text_add_char(out, '\n');
    }
}
