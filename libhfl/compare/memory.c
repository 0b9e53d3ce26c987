// Puts the census of a counting build into words, and remarks on costs that lie far apart.
#include "libhfl/compare/compare.h"

#include <string.h>

enum {
    NEARLY_ALL = 85, // percent of the live memory; curing less than this would leave a leak
    FAR_APART = 8,   // a ratio
    // Differences below these are not worth a remark.
    MANY_INFERENCES = 10000,
    MUCH_MEMORY = 32 << 10,
};

// Prolog's names for `f` are 'f#' and, for its parts, such as 'f_case#'; the key of a value has its name after a space.
static bool is_named_after(const char *prolog_name, const char *name) {
    for (const char *at = prolog_name; (at = strstr(at + 1, name));)
        if (strchr("' ", at[-1]) && at[strlen(name)] && strchr("#_", at[strlen(name)]))
            return true;
    return false;
}

// Or NULL.
static const Site *site_of(const HflSide *side, const Holder *holder) {
    const Site *named = NULL;
    FOR_EACH (entry, counters_of(&side->counted)->sites) {
        const Site *site = *entry;
        if (holder->counter && site->entered == holder->counter)
            return site;
        if (site->name && is_named_after(holder->name, site->name) &&
            (!named || strlen(site->name) > strlen(named->name)))
            named = site;
    }
    return named;
}

// The library's own text would tell the user less than the name of the function that it is in.
static const char *describe(const Site *site) {
    if (!site->name && span_is_users(site->span))
        return quote(site->span);
    if (site->name)
        return format_string("`%s`", site->name);
    while (!site->name && site->users.count)
        site = site->users.items[0];
    return site->name ? format_string("a part of `%s`", site->name) : "a part of the library";
}

typedef struct {
    const Holder *holder;
    const Site *site;
} Suspect;

// The user's own expression says most, and a call least.
static int interest(Suspect suspect) {
    return 2 * span_is_users(suspect.site->span) + (suspect.holder->kind != HOLDER_CALL);
}

// What one holds, another may hold through it. Of those that hold about the most, the later ones are nearer the data.
static Suspect chief_suspect(const HflSide *side) {
    Suspect chief = {0};
    const struct HflFindings *findings = side->counted.findings;
    int most = 0;
    FOR_EACH (holder, findings->holders)
        most = holder->percent > most ? holder->percent : most;
    FOR_EACH (holder, findings->holders) {
        Suspect suspect = {holder, site_of(side, holder)};
        if (suspect.site && 10 * holder->percent >= 9 * most && (!chief.site || interest(suspect) >= interest(chief)))
            chief = suspect;
    }
    return chief;
}

// A thunk that is made anew at every step is an accumulator, and holds only what the program means to build.
static bool waits_throughout(const HflSide *side, const Site *site) {
    const int64_t *counts = side->counted.findings->counts;
    return counts[site->kind == SITE_THUNK ? site->made : site->entered] * 1000 < side->most_live_bytes;
}

typedef struct {
    int percent;
    const char *words;  // NULL if nothing was found
    const char *advice; // for if this is nearly all; or NULL
    Span span;
} Cause;

static bool is_fopl(const HflSide *side) {
    return side->counted.translation->counters->language == HFL_LANGUAGE_FOPL;
}

// Chains are the cause whatever holds them. Several, as in a pair of totals, hold memory side by side.
static Cause chains(const HflSide *side) {
    int percent = 0, count = 0;
    bool are_users = true;
    Text list = {0};
    Span first = {0};
    FOR_EACH (holder, side->counted.findings->holders) {
        const Site *site = holder->kind == HOLDER_CHAIN ? site_of(side, holder) : NULL;
        if (!site)
            continue;
        first = count ? first : site->span;
        percent += holder->percent;
        are_users &= span_is_users(site->span);
        if (!strstr(text_string(&list), describe(site)))
            text_printf(&list, "%s%s", count++ ? " and for " : "", describe(site));
    }
    const char *means = is_fopl(side) ? "A binding with `<-`, or a parameter marked `Var`," : "`seq`";
    const char *advice = format_string("%s can evaluate %s at once.", means, count > 1 ? "each" : "it");
    return (Cause){percent,
                   format_string("goes to piling up thunks for %s, each waiting on the one before", text_string(&list)),
                   are_users ? advice : NULL, first};
}

static bool is_goal(const HflSide *side, const Site *site) {
    HflSpan goal = side->counted.translation->goal.span;
    return site->name && site->span.source && site->span.source->text == goal.source.text &&
           site->span.start == goal.start.offset;
}

static Cause chief_cause(const HflSide *side) {
    Suspect suspect = chief_suspect(side);
    if (!suspect.site)
        return (Cause){0};
    const Site *site = suspect.site;
    bool is_lazy_and_users = side->thunks_made > 0 && span_is_users(site->span);
    Cause cause = {.percent = suspect.holder->percent, .span = is_goal(side, site) ? (Span){0} : site->span};
    switch (suspect.holder->kind) {
    case HOLDER_CHAIN:
        return chains(side);
    case HOLDER_THUNK:
        cause.words = format_string("is data that is kept because %s still needs it", describe(site));
        if (is_lazy_and_users && waits_throughout(side, site))
            cause.advice = "If each use makes the data anew, or one pass does the work of all, it need not be kept.";
        break;
    case HOLDER_CALL:
        cause.words = format_string("is data that %s still needs", is_goal(side, site) ? "the goal" : describe(site));
        break;
    case HOLDER_VALUE:
        cause.words = format_string("is data that the top-level value %s keeps", describe(site));
        if (is_lazy_and_users)
            cause.advice = format_string("As a function%s it would be made anew for each use, and not kept.",
                                         is_fopl(side) ? "" : " of `()`");
        break;
    case HOLDER_RECURSION:
        cause.words = is_goal(side, site) ? "goes to a deep recursion"
                                          : format_string("goes to a deep recursion through %s", describe(site));
        break;
    }
    return cause;
}

// The counting build must have had the trouble that is to be explained.
static Cause find_cause(const HflSide *side) {
    if (!side->counted.findings || (side->counts_complete && side->timed.outcome == HFL_RUN_OUT_OF_MEMORY))
        return (Cause){0};
    Cause piles = chains(side);
    return piles.percent > 50 ? piles : chief_cause(side);
}

const char *explain_memory(HflComparison *comparison, const HflSide *side, const char *memory) {
    Cause cause = find_cause(side);
    if (!cause.words)
        return format_string("hfl cannot tell what holds %s.", memory);
    if (span_is_users(cause.span))
        comparison->blamed = public_span(cause.span);
    const char *share = cause.percent >= NEARLY_ALL ? "Nearly all" : cause.percent > 50 ? "Most" : "Much";
    const char *sentence = format_string("%s of %s %s.", share, memory, cause.words);
    return cause.advice && cause.percent >= NEARLY_ALL ? format_string("%s %s", sentence, cause.advice) : sentence;
}

static bool is_far_above(int64_t larger, int64_t smaller, int64_t least_difference) {
    return smaller >= 0 && larger >= FAR_APART * smaller && larger - smaller >= least_difference;
}

static void remark_on_side(HflComparison *comparison, int index, Names *remarks) {
    const HflSide *side = &comparison->sides[index], *other = &comparison->sides[!index];
    int64_t work = side->timed.inferences, other_work = other->timed.inferences, live = side->most_live_bytes;
    if (is_far_above(work, other_work, MANY_INFERENCES))
        PUSH(*remarks, format_string("%s takes %s times the inferences of %s.", capitalised(subject(side)),
                                     with_commas(work / (other_work ? other_work : 1)), subject(other)));
    // The stacks of the timed run bound what was live in it. A margin allows for what counting itself adds.
    int64_t bound = side->timed.findings ? side->timed.findings->stack_bytes : HFL_UNKNOWN;
    bool is_cured = bound != HFL_UNKNOWN && live > 4 * bound;
    bool is_greedier = other->counts_complete && is_far_above(live, other->most_live_bytes, MUCH_MEMORY);
    if (!is_greedier && !is_cured)
        return;
    const char *against =
        is_greedier ? format_string(", against %s for %s", size_words(other->most_live_bytes), subject(other)) : "";
    PUSH(*remarks, format_string("As written, %s holds %s%s at once%s. %s", subject(side),
                                 side->counts_complete ? "" : "at least ", size_words(live), against,
                                 explain_memory(comparison, side, "that memory")));
    if (is_cured)
        PUSH(*remarks,
             format_string("-O1 has removed that leak: the optimised program stays under %s.", size_words(bound)));
}

void remark_on_costs(HflComparison *comparison) {
    Names remarks = {0};
    for (int i = 0; i < HFL_SIDE_COUNT; i++)
        remark_on_side(comparison, i, &remarks);
    comparison->remarks = (HflStrings){remarks.items, remarks.count};
}
