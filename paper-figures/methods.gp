# The gap against calls and against time, for each method on each model.
table = 'methods.csv'; height = 680
load 'style.gp'

array names[6] = ['bisection', 'joint', 'plug-in', 'tracking', 'sample average', 'paper']
array titles[6] = ['bisection', 'joint SMD (tuned)', 'plug-in SGD (tuned)', 'tracking (tuned)', \
                   'sample average, exact', "Algorithm 2, paper's steps"]
at(i) = when(is('model', model) && is('method', names[i]), axis)

stats table using 'calls' name 'calls' nooutput
stats table using 'seconds' name 'time' nooutput
array least[3]
model(col) = word('portfolio fit newsvendor', col)
do for [col = 1:3] {
  stats table using (when(is('model', model(col)), 'gap')) nooutput
  least[col] = STATS_min
}
set logscale xy
set format '10^{%T}'
set xtics 1e-9, 10; set ytics 1e-9, 10

set multiplot
do for [row = 1:2] { do for [col = 1:3] {
  model = model(col); axis = word('calls seconds', row)
  left = 0.095 + 0.31 * (col - 1); bottom = row == 1 ? 0.535 : 0.075
  eval panel(left, left + 0.255, bottom, bottom + 0.345)
  set title row == 2 ? '' : col == 1 ? 'portfolio, 20 assets' : col == 2 ? 'fit, randhie' : model
  set xlabel (row == 1 ? 'oracle calls' : 'seconds') offset 0, 0.4
  set ylabel (col == 1 ? 'gap / gap at the start' : '') offset 0.6, 0
  if (row == 1) { set xrange [calls_min / 1.3:calls_max * 1.3] }
  if (row == 2) { set xrange [time_min / 1.5:time_max * 1.5] }
  if (row == 1 && col == 1) {
    set key at screen 0.53, 0.995 center top maxrows 2 width -2
  } else { unset key }
  set yrange [least[col] / 2:1.5]
  unset label; unset arrow
  if (row == 1) {
    corner = least[col]
    set arrow from calls_min, 10 * corner to 10 * calls_min, corner nohead linestyle reference
    set label 'slope −1' at 4 * calls_min, 4 * corner font ',11' textcolor rgb grey
  }
  plot for [i = 1:6] table using (at(i)):(bound('low', 'gap')):(bound('high', 'gap')) \
         with filledcurves linestyle i notitle, \
       for [i = 6:1:-1] '' using (at(i)):'gap' with linespoints linestyle i title titles[i]
} }
unset multiplot
