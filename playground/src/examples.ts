// The menu's programs: the files of examples/, as they are.
import dimensions from '../../examples/application/dimensions.hfl';
import facts from '../../examples/application/facts.pl';
import routes from '../../examples/application/routes.hfl';
import cured from '../../examples/compare/cured.hfl';
import endless from '../../examples/compare/endless.hfl';
import leak from '../../examples/compare/leak.hfl';
import sharing from '../../examples/compare/sharing.hfl';
import unused from '../../examples/compare/unused.hfl';
import demo from '../../examples/demo.hfl';
import inheritance from '../../examples/fopl/inheritance.fopl';
import mistake from '../../examples/fopl/mistake.fopl';
import queue from '../../examples/fopl/queue.fopl';
import set from '../../examples/fopl/set.fopl';
import frequencies from '../../examples/frequencies.hfl';
import huffman from '../../examples/huffman.hfl';
import imperative from '../../examples/imperative.hfl';
import json from '../../examples/json.hfl';
import monadic from '../../examples/monadic.hfl';
import paper from '../../examples/paper.hfl';
import store from '../../examples/store.hfl';
import sudoku from '../../examples/sudoku.hfl';
import { type Program, programOf } from './program';

export interface Example {
  title: string;
  program: Program;
}

const example = (title: string, path: string, text: string, more?: Partial<Program>): Example => ({
  title,
  program: programOf(path, text, more),
});

export const FIRST_EXAMPLE = example("The paper's example", 'paper.hfl', paper, {
  query: 'goal(plus, [1, 2, 3], Result)',
});

export const EXAMPLES: Record<string, Example[]> = {
  'First steps': [
    FIRST_EXAMPLE,
    example('Functions are values', 'demo.hfl', demo, { query: 'between(1, 3, X), twice(succ, X, Y)' }),
    example('Counting words of input', 'frequencies.hfl', frequencies, {
      input: 'The cat saw the dog,\nand the dog saw a bird.\n',
    }),
  ],
  'Strict and lazy': [
    example('An unused argument', 'compare/unused.hfl', unused),
    example('An endless list', 'compare/endless.hfl', endless),
    example('Sharing', 'compare/sharing.hfl', sharing),
    example('A space leak', 'compare/leak.hfl', leak),
    example('The leak, cured', 'compare/cured.hfl', cured),
  ],
  'Larger programs': [
    example('Huffman coding', 'huffman.hfl', huffman),
    example('A JSON parser', 'json.hfl', json),
    example('A Sudoku solver', 'sudoku.hfl', sudoku),
    example('An imperative interpreter', 'imperative.hfl', imperative),
    example('A monadic interpreter', 'monadic.hfl', monadic),
    example('A store-passing interpreter', 'store.hfl', store),
    example('Routes over Prolog facts', 'application/routes.hfl', routes, {
      tab: 'query',
      query: 'shortest(harbour, mill, Journey)',
    }),
  ],
  FOPL: [
    example('Queues and their laws', 'fopl/queue.fopl', queue),
    example('Sets', 'fopl/set.fopl', set),
    example('Inheritance and subtyping', 'fopl/inheritance.fopl', inheritance),
    example('A mistake that a law finds', 'fopl/mistake.fopl', mistake, { tab: 'laws' }),
  ],
};

export const ALL_EXAMPLES = Object.values(EXAMPLES).flat();

/** Where the examples are, for the translator and for Prolog. */
export const FOLDER = '/examples';

export const FILES: Record<string, string> = {
  ...Object.fromEntries(ALL_EXAMPLES.map(({ program }) => [`${FOLDER}/${program.path}`, program.text])),
  [`${FOLDER}/application/dimensions.hfl`]: dimensions,
  [`${FOLDER}/application/facts.pl`]: facts,
};
