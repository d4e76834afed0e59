# Oracle calls against z* at a fixed eps.
table = 'complexity-zstar.csv'; height = 360
load 'style.gp'

set logscale xy
set xlabel 'z* / ε'; set ylabel 'oracle calls'
plot for [i = 1:3] table using \
  (when(is('p', word('1.5 2 3', i)) && is('series', 'measured'), 'zstar') / column('eps')):'calls' \
  with linespoints linestyle i title 'p = ' . word('1.5 2 3', i)
