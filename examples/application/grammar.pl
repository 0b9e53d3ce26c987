% The planner's language. The terms that it builds are planner.hfl's constructors, as they stand.
:- module(grammar, [statement//1]).
:- use_module(library(dcg/basics)).

%!  statement(-Statement)// is semidet.

statement(Statement) --> blanks, sentence(Statement), !, eos.

sentence(Name = Expression) --> name(let), name(Name), symbol(`=`), sum(Expression).
sentence(route(From, To)) --> name(route), journey(From, To).
sentence(Question) --> sum(Expression), ( name(in) -> sum(Unit), { Question = in(Expression, Unit) }
                                        ; { Question = ask(Expression) }
                                        ).

journey(From, To) --> name(From), name(to), name(To).

sum(Sum) --> product(First), terms(First, Sum).

terms(Left, Sum) --> symbol(`+`), !, product(Right), terms(Left + Right, Sum).
terms(Left, Sum) --> symbol(`-`), !, product(Right), terms(Left - Right, Sum).
terms(Sum, Sum) --> [].

product(Product) --> factor(First), factors(First, Product).

factors(Left, Product) --> symbol(`*`), !, factor(Right), factors(Left * Right, Product).
factors(Left, Product) --> symbol(`/`), !, factor(Right), factors(Left / Right, Product).
factors(Product, Product) --> [].

factor(Expression) --> symbol(`(`), !, sum(Expression), symbol(`)`).
factor(Expression) --> amount(Amount), !, ( name(Unit), { Unit \== in } -> { Expression = Amount * name(Unit) }
                                          ; { Expression = Amount }
                                          ).
factor(distance(From, To)) --> journey(From, To), !.
factor(name(Name)) --> name(Name).

amount(amount(Real)) --> number(Number), blanks, { Real is float(Number) }.

name(Name) --> [First], { code_type(First, csymf) }, letters(Rest), blanks, { atom_codes(Name, [First|Rest]) }.

letters([Code|Codes]) --> [Code], { code_type(Code, csym) }, !, letters(Codes).
letters([]) --> [].

symbol(Codes) --> Codes, blanks.
