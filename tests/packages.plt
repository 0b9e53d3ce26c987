% scripts/install-packages, on a machine that is made up of stand-ins for its commands.
:- use_module(support).

% Runs the script where only the named commands exist. Each prints its arguments, and `id` prints User.
install(Commands, User, Result) :-
    project_file('scripts/install-packages', Script),
    Setup = 'script=$0; mkdir bin
             for name; do printf \'#!/bin/sh\\necho %s "$@"\\n\' "$name" >"bin/$name"; done
             printf \'#!/bin/sh\\necho %s\\n\' "$ID" >bin/id
             chmod +x bin/*
             for name in env mktemp rm; do ln -s "$(command -v $name)" bin; done
             PATH=$PWD/bin CC=cc SWIPL=swipl "$script"',
    run_program(path(sh), ['-c', Setup, Script|Commands], [env(['ID'=User])], Result).

:- begin_tests(packages).

test(nothing_missing, Result == result(0, "", "")) :-
    install([cc, make, flex, bison, swipl, 'apt-get'], 0, Result).

test(as_root) :-
    install([cc, make, bison, 'apt-get'], 0, result(0, Output, "")),
    contains(Output, "\napt-get install -qq -y --no-install-recommends flex swi-prolog-nox\n").

test(with_sudo) :-
    install([make, flex, bison, swipl, 'apt-get', sudo], 1000, result(0, Output, "")),
    string_concat("Installing with sudo", _, Output),
    contains(Output, "\nsudo env DEBIAN_FRONTEND=noninteractive apt-get install"),
    string_concat(_, " gcc libc6-dev\n", Output).

test(otherwise_names_the_packages, forall(member(More, [[], ['apt-get']]))) :-
    install([cc, make, flex, swipl|More], 1000, result(2, "", Errors)),
    string_concat(_, " bison\n", Errors).

:- end_tests(packages).
