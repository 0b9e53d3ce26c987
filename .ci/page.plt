% The page of `hfl compare --html`, as headless Chromium lays it out.
:- encoding(utf8).
:- use_module(library(http/json)).
:- use_module(library(sgml)).
:- use_module(library(uid)).
:- use_module(library(xpath)).
:- use_module('../tests/support').

source("-- </pre><img src=x onerror=\"document.title='attacked'\"> &amp; λ
inc n = n + 1
first x y = x
(first (inc 1) (inc 2), \"<script>document.title='attacked'</script>\")
").

% Measures the page, then replaces it by the measurements.
probe("<script>onload = () => {
  const all = selector => [...document.querySelectorAll(selector)];
  const row = all('.chart tr').find(tr => tr.cells[0].innerText.startsWith('inc'));
  const [strict, lazy] = all('details[open] .pair > div').map(div => div.getBoundingClientRect());
  document.body.textContent = JSON.stringify({
    title: document.title,
    foreign: all('img, script, link, iframe').length - 1,
    fetched: performance.getEntriesByType('resource').length,
    overflow: document.documentElement.scrollWidth > innerWidth,
    beside: strict.top == lazy.top && strict.right <= lazy.left,
    bars: [...row.querySelectorAll('.bar')].map(bar => bar.getBoundingClientRect().width),
    lines: all('.source tr').slice(1).map(tr => [...tr.cells].map(cell => cell.textContent.trim())),
    points: all('.memory polyline').map(line => line.points.length),
    passes: all('body > details').length
  });
}</script>").

% The page's own policy would stop the probe. Without it the test also shows that escaping alone is enough.
measurements(Folder, Json) :-
    file_text(Folder, 'x.html', Page),
    atomic_list_concat([Before, After], 'Content-Security-Policy', Page),
    probe(Probe),
    atomic_list_concat([Before, After, Probe], Probed),
    save_file(Folder, 'probed.html', Probed),
    (   geteuid(0)
    ->  Sandbox = ['--no-sandbox']
    ;   Sandbox = []
    ),
    run_program(path(chromium),
                [ '--headless', '--disable-gpu', '--disable-quic', '--no-first-run', '--disable-background-networking',
                  '--disable-component-update', '--disable-sync', '--user-data-dir=profile', '--window-size=1280,900',
                  '--dump-dom', 'probed.html'
                | Sandbox
                ], [cwd(Folder), timeout(120)], result(0, Dump, _)),
    load_html(string(Dump), Dom, [space(preserve)]),
    xpath_chk(Dom, //body(text), Text),
    atom_json_dict(Text, Json, []).

:- begin_tests(page).

test(in_a_browser) :-
    source(Source),
    with_folder(['x.hfl'-Source], Folder,
                (   hfl([compare, 'x.hfl', '--html=x.html'], [cwd(Folder)], result(0, _, "")),
                    measurements(Folder, Json)
                )),
    assertion(_{title: "x.hfl: strict and lazy", foreign: 0, fetched: 0} :< Json),
    assertion(_{overflow: false, beside: true, passes: 6} :< Json),
    assertion(( Json.points = [First, Second], First > 1, Second > 1 )),
    [Strict, Lazy] = Json.bars,
    assertion(( Lazy > 10, abs(Strict - 2 * Lazy) < 1 )),
    split_string(Source, "\n", "", [Comment, Inc|_]),
    Lines = Json.lines,
    assertion(Lines = [["", "", "1", Comment], ["2", "1", "2", Inc]|_]).

:- end_tests(page).
