% Running `hfl step` and reading its JSON.
:- module(step_helpers, [trace_of/3, expressions/3, marked/2]).
:- reexport('../support').
:- use_module(library(http/json)).
:- use_module(library(lists)).

%!  trace_of(+Arguments, +Options, -Trace) is semidet.
%
%   Options are those of hfl/3.

trace_of(Arguments, Options, Trace) :-
    hfl([step, '--json', '--no-warnings'|Arguments], Options, result(Status, Json, "")),
    memberchk(Status, [0, 3]),
    atom_json_dict(Json, Trace, []).

%!  expressions(+Arguments, +Options, -Expressions) is semidet.

expressions(Arguments, Options, Expressions) :-
    trace_of(Arguments, Options, Trace),
    findall(Expression, ( member(Step, Trace.steps), get_dict(expression, Step, Expression) ), Expressions).

%!  marked(+Step, -Text) is semidet.

marked(Step, Text) :-
    [Start, End] = Step.mark,
    Length is End - Start,
    sub_string(Step.expression, Start, Length, _, Text).
