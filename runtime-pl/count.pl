% Counters, for the counting build of `hfl compare`. lift/count.c numbers them from 1, and run.pl reports them.

%!  '#count'(+Counter) is det.
%
%   A flag keeps its count through backtracking and errors.

'#count'(Counter) :-
    get_flag(Counter, Before),
    After is Before + 1,
    set_flag(Counter, After).
