% The converters for what is not looked into: values of type variables, and of extern types. See crossing.pl.
%
% Where a Prolog term could be taken for a thunk, or be printed or ordered as HFL's own data, it is kept in a box:
% '#term'(Term), or '#shown'(Text, Term) if it prints as Text. An extern sees no boxes, and cannot be told which of its
% answers need one. So a term may lose its box, and whatever takes a box must also take the term alone.

%!  '#any'(+Way, +From, -To) is det.
%   For a type variable of an export, which stands for any Prolog term.
'#any'(Way, From, To) :-
    (   Way = out(_)
    ->  '#unboxed_term'(From, To)
    ;   atomic(From),
        \+ ( atom(From), '#is_special'(From) )
    ->  To = From
    ;   To = '#term'(From)
    ).

%!  '#unforced'(+Way, +From, -To) is det.
%   The same, in a lazy module that does nothing to such terms but force them. Few then need a box.
'#unforced'(Way, From, To) :-
    (   Way = out(_)
    ->  '#field'(From, Value),
        (   Value = '#term'(Term)
        ->  To = Term
        ;   To = Value
        )
    ;   nonvar(From),
        From \= '#thunk'(_, _),
        From \= '#term'(_)
    ->  To = From
    ;   To = '#term'(From)
    ).

%!  '#ground'(:Converter, +Way, +From, -To) is det.
%   Any term that can be compared.
'#ground'(Converter, Way, From, To) :-
    (   Way = in(_, _, _),
        \+ ground(From)
    ->  throw(error(instantiation_error, _))
    ;   call(Converter, Way, From, To)
    ).

%!  '#prolog'(+Text, +Type, +Way, +From, -To) is det.
%   For an extern type. Text is how it prints, or `unboxed`.
'#prolog'(Text, _, Way, From, To) :-
    (   Text == unboxed
    ->  To = From
    ;   Way = out(_)
    ->  '#unboxed_term'(From, To)
    ;   To = '#shown'(Text, From)
    ).

%!  '#untyped'(+Way, +From, -To) is det.
%   For a type variable of an extern, which stands for any HFL type.
'#untyped'(Way, From, To) :-
    (   Way = out(_)
    ->  '#unboxed_value'(From, To)
    ;   ground(From)
    ->  To = From
    ;   acyclic_term(From)
    ->  '#boxed_variables'(From, To)
    ;   To = '#term'(From)
    ).

%!  '#bound'(:Converter, +Way, +From, -To) is det.
'#bound'(Converter, Way, From, To) :-
    (   var(From)
    ->  '#wrong'(nonvar, From)
    ;   call(Converter, Way, From, To)
    ).

%!  '#unboxed_term'(+Field, -Term) is det.
%   For a term that came from Prolog. If it has lost its box, it has others only round its variables, and may be cyclic.
'#unboxed_term'(Field, Term) :-
    '#field'(Field, Value),
    (   (   Value = '#term'(Boxed)
        ;   Value = '#shown'(_, Boxed)
        )
    ->  Term = Boxed
    ;   ground(Value)
    ->  Term = Value
    ;   '#unboxed_value'(Value, Term)
    ).

%!  '#unboxed_value'(+Field, -Term) is det.
%   Evaluates all of a value of unknown type. Functions and state variables stay as they are.
'#unboxed_value'(Field, Term) :-
    (   var(Field)
    ->  Term = Field
    ;   '#field'(Field, Value),
        (   atom(Value)
        ->  '#outer_name'(Value, Term)
        ;   atomic(Value)
        ->  Term = Value
        ;   (   Value = '#term'(Boxed)
            ;   Value = '#shown'(_, Boxed)
            )
        ->  Term = Boxed
        ;   '#is_sealed'(Value)
        ->  Term = Value
        ;   Value = [Head|Tail]
        ->  Term = [First|Rest],
            '#unboxed_value'(Head, First),
            '#unboxed_value'(Tail, Rest)
        ;   compound_name_arguments(Value, Inner, Fields),
            '#outer_name'(Inner, Name),
            '#unboxed_values'(Fields, Terms),
            compound_name_arguments(Term, Name, Terms)
        )
    ).

%!  '#outer_name'(+Inner, -Name) is det.
'#outer_name'(Inner, Name) :-
    (   '#outer'(Inner, Outer)
    ->  Name = Outer
    ;   Name = Inner
    ).

%!  '#unboxed_values'(+Fields, -Terms) is det.
'#unboxed_values'([], []).
'#unboxed_values'([Field|Fields], [Term|Terms]) :-
    '#unboxed_value'(Field, Term),
    '#unboxed_values'(Fields, Terms).

%!  '#is_sealed'(+Compound) is semidet.
'#is_sealed'(Compound) :-
    (   Compound = '#var'(_)
    ->  true
    ;   '#is_closure'(Compound)
    ).

%!  '#boxed_variables'(+Term, -Value) is det.
%   An unbound variable in an answer can only be in a Prolog term that has lost its box, and forcing would bind it.
'#boxed_variables'(Term, Value) :-
    (   atomic(Term)
    ->  Value = Term
    ;   (   var(Term)
        ;   Term = '#thunk'(_, _)
        )
    ->  Value = '#term'(Term)
    ;   '#is_sealed'(Term)
    ->  Value = Term
    ;   compound_name_arguments(Term, Name, Terms),
        '#boxed_in_each'(Terms, Values),
        compound_name_arguments(Value, Name, Values)
    ).

%!  '#boxed_in_each'(+Terms, -Values) is det.
'#boxed_in_each'([], []).
'#boxed_in_each'([Term|Terms], [Value|Values]) :-
    '#boxed_variables'(Term, Value),
    '#boxed_in_each'(Terms, Values).
