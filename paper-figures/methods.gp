# The gap of each method: against calls and time on three models, then on two with unlike units,
# and against z* on a cone. The tables of release 0.1.0 have no last row.
table = 'methods.csv'; height = 900
load 'style.gp'

array names[7] = ['adaptive', 'joint', 'plug-in', 'tracking', 'sample average', 'paper', \
                  'risk-neutral']
array titles[7] = ['adaptive method', 'joint SMD (tuned)', 'plug-in SGD (tuned)', \
                   'tracking (tuned)', 'sample average, exact', "Algorithm 2, paper's steps", \
                   'blind to risk']
array models[6] = ['portfolio', 'fit', 'newsvendor', 'unlike features', 'unlike assets', 'cone']
array headings[6] = ['portfolio, 20 assets', 'fit, randhie', 'newsvendor', 'features 1 to 100', \
                     'volatilities 1 to 200', 'cone']
style(i) = i < 7 ? i : 25
# Release 0.1.0 called its adaptive method `bisection`.
here(i) = is('model', models[m]) && (is('method', names[i]) || (i == 1 && is('method', 'bisection')))
zero = 1e-4  # Where z* = 0 is drawn.
at(i) = axis eq 'zstar' && when(here(i), axis) == 0 ? zero : when(here(i), axis)

stats table using 'calls' name 'calls' nooutput
stats table using 'seconds' name 'time' nooutput
stats table using (is('model', 'cone')) name 'cone' nooutput
rows = cone_max > 0 ? 3 : 2
array least[6]; array most[6]
do for [m = 1:3 * (rows - 1)] {
  stats table using (when(is('model', models[m]), 'gap')) nooutput
  least[m] = STATS_min; most[m] = STATS_max
}
set logscale xy
set format '10^{%T}'
eval log_tics('x', 1); eval log_tics('y', 1)

set multiplot
do for [row = 1:rows] { do for [col = 1:3] {
  m = row == 3 ? col + 3 : col; axis = m == 6 ? 'zstar' : row == 2 ? 'seconds' : 'calls'
  left = 0.095 + 0.31 * (col - 1); bottom = word('0.675 0.385 0.055', row)
  eval panel(left, left + 0.255, bottom + 0, bottom + 0.23)
  set title row == 2 ? '' : headings[m]
  set xlabel (m == 6 ? 'z*' : row == 2 ? 'seconds' : 'oracle calls') offset 0, 0.4
  set ylabel (col == 1 ? 'gap / gap at the start' : '') offset 0.6, 0
  set xrange [calls_min / 1.3:calls_max * 1.3]; set yrange [least[m] / 2:2 * most[m]]
  if (row == 2) { set xrange [time_min / 1.5:time_max * 1.5] }
  if (m == 6) { set xrange [zero / 1.5:1]; set xtics ('0' zero, '0.001' 1e-3, '0.1' 0.1) }
  if (row == 1 && col == 1) {
    set key at screen 0.53, 0.997 center top maxrows 3 width -2
  } else { unset key }
  unset label; unset arrow
  if (axis eq 'calls') {
    corner = least[m]
    set arrow from calls_min, 10 * corner to 10 * calls_min, corner nohead linestyle reference
    set label 'slope −1' at 4 * calls_min, 4 * corner font ',11' textcolor rgb grey
  }
  plot for [i = 1:6] table using (at(i)):(bound('low', 'gap')):(bound('high', 'gap')) \
         with filledcurves linestyle i notitle, \
       for [i = 7:1:-1] '' using (at(i)):'gap' with linespoints linestyle style(i) title titles[i]
} }
unset multiplot
