# Oracle calls against the dimension of the simplex, under each prox.
table = 'dimension.csv'; height = 380
load 'style.gp'

array titles[3] = ['Algorithm 1, entropy', 'Algorithm 1, Euclidean', 'adaptive method']
prox(i) = word('entropy euclidean', int(i))
series(i) = i < 3 ? 'algorithm-1' : 'adaptive'
here(name, i) = is('series', name) && is('prox', prox(i))
n(name, i) = when(here(name, i), 'n')
calls(name, i) = when(here(name, i), 'calls')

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
set xtics (10, 30, 100, 300, 1000, 4000); eval log_tics('y', 1); set format y '10^{%T}'
set xlabel 'dimension n' offset 0, 0.6

set ylabel 'oracle calls' offset 0.5, 0
eval panel(0.1, 0.7, 0.14, 0.96)
set key at screen 0.715, 0.96 left top spacing 1.3
plot for [i = 1:3] table using (strcol('calls') eq '' ? NaN : n(series(i), i)):\
       (bound('low', 'calls')):(bound('high', 'calls')) with filledcurves linestyle i notitle, \
     for [i in '2 3 1'] '' using (n(series(i), i)):(calls(series(i), i)) \
       with linespoints linestyle int(i) title titles[int(i)], \
     for [i = 1:3] '' using (missed(here(series(i), i), 'n')):(1.8e5) \
       with points linestyle i pointtype 8 notitle, \
     for [i = 1:2] '' using (n('bound', i)):(scale[i] * calls('bound', i)) \
       with lines linestyle reference linecolor rgb ink title (i == 1 ? 'the bounds, scaled' : '')
