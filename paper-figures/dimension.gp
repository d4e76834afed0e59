# Oracle calls against the dimension of the simplex, under each prox.
table = 'dimension.csv'; height = 380
load 'style.gp'

prox(i) = word('entropy euclidean', i)
here(series, i) = is('series', series) && is('prox', prox(i))
n(series, i) = when(here(series, i), 'n')
calls(series, i) = when(here(series, i), 'calls')

# The bound is drawn through the mark at n = 100.
array scale[2]
do for [i = 1:2] {
  stats table using (is('n', '100') ? calls('algorithm-1', i) : NaN) name 'mark' nooutput
  stats table using (is('n', '100') ? calls('bound', i) : NaN) name 'bound' nooutput
  scale[i] = mark_max / bound_max
}
stats table using 'n' name 'n' nooutput
set logscale xy
set xrange [n_min / 1.3:n_max * 1.3]; set yrange [5:2e5]
set xtics (10, 30, 100, 300, 1000, 4000); set ytics 1, 10 format '10^{%T}'; unset mytics
set xlabel 'dimension n' offset 0, 0.6

set multiplot
do for [col = 1:2] {
  series = word('algorithm-1 adaptive', col)
  left = 0.09 + 0.475 * (col - 1)
  eval panel(left, left + 0.415, 0.14, 0.86)
  set title (col == 1 ? 'Algorithm 1 at z*' : 'adaptive method') font ',13' offset 0, 0.2
  set ylabel (col == 1 ? 'oracle calls' : '') offset 0.5, 0
  if (col == 1) { set key top left } else { unset key }
  plot for [i = 1:2] table using (n(series, i)):(strcol('calls') eq '' ? NaN : bound('low', 'calls')):\
         (bound('high', 'calls')) with filledcurves linestyle i notitle, \
       for [i = 2:1:-1] '' using (n(series, i)):(calls(series, i)) with linespoints linestyle i \
         title word('entropy Euclidean', i), \
       for [i = 1:2] '' using (missed(here(series, i), 'n')):(1.9e5 / 1.25**(i - 1)) \
         with points linestyle i pointtype 8 notitle, \
       for [i = 1:2] '' using (col == 1 ? n('bound', i) : NaN):(scale[i] * calls('bound', i)) \
         with lines linestyle reference linecolor rgb ink title (i == 1 ? 'the bounds, scaled' : '')
}
unset multiplot
