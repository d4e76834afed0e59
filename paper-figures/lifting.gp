# psi(z), its slope, and the brackets of one run of Algorithm 2.
table = 'lifting.csv'; height = 680
load 'style.gp'

eps = 0.05
of(series, name) = when(is('p', p) && is('series', series), name)
holds(yes) = (of('run', 'a') <= zstar && zstar <= of('run', 'b')) == yes ? of('run', 'a') : NaN

set multiplot
do for [col = 1:2] {
  p = word('1.5 2', col)
  left = 0.095 + 0.485 * (col - 1); right = left + 0.4
  unset label; unset arrow; unset object; set xrange [*:*]; set yrange [*:*]
  stats table using (of('optimum', 'z')) nooutput; zstar = STATS_max
  stats table using (of('optimum', 'psi')) nooutput; hstar = STATS_max
  stats table using (of('exact', 'psi') <= hstar + eps / 2 ? of('exact', 'z') : NaN) name 'good' nooutput
  stats table using (of('run', 'b')) name 'run' nooutput
  set xrange [0:run_max * 1.02]
  set object 1 rectangle from good_min, graph 0 to good_max, graph 1 behind \
    fillcolor rgb '#eef4ee' fillstyle solid 1 noborder
  set arrow from zstar, graph 0 to zstar, graph 1 nohead linestyle reference

  eval panel(left, right, 0.66, 0.91)
  set title 'p = ' . p
  set format x ''; unset xlabel
  set ylabel (col == 1 ? 'ψ(z)' : '') offset 0.6, 0
  set yrange [hstar - 0.06:hstar + 0.44]; set ytics 0.1
  set label 1 'z*' at zstar, graph 0.92 offset 0.5, 0 textcolor rgb grey
  if (col == 1) { set key at screen 0.53, 0.99 center top maxrows 1 } else { unset key }
  plot table using (of('exact', 'z')):(of('exact', 'psi')) with lines linestyle formula title 'exact', \
       '' using (of('run', 'z')):(of('run', 'psi')) with points linestyle 1 \
         title 'estimated by Algorithm 2', \
       keyentry with boxes fillcolor rgb '#dfeadf' fillstyle solid 1 title 'ψ(z) ≤ ψ* + ε/2'

  eval panel(left, right, 0.39, 0.62)
  set title ''; unset key; unset label 1
  set ylabel (col == 1 ? "slope ψ′(z)" : '')
  set yrange [-0.3:0.25]
  plot 0 with lines linecolor rgb grey, \
       table using (of('exact', 'z')):(of('exact', 'slope')) with lines linestyle formula, \
       '' using (of('run', 'z')):(of('run', 'slope')) with points linestyle 1

  eval panel(left, right, 0.075, 0.35)
  set format x '%g'; set xlabel 'z' offset 0, 0.4
  set ylabel (col == 1 ? 'outer iteration k' : '')
  set yrange [10.7:-0.7]; set ytics 2
  set key at graph 1, 0.03 right bottom maxrows auto
  plot for [i = 1:2] table \
         using (holds(2 - i)):(of('run', 'k')):(of('run', 'b') - of('run', 'a')):(0) \
         with vectors nohead linestyle i linewidth 2 \
         title (col == 1 ? '' : i == 1 ? 'bracket holds z*' : 'bracket has lost z*'), \
       for [i = 1:2] '' using ((holds(2 - i) + of('run', 'b')) / 2):(of('run', 'k')) \
         with points linestyle i notitle
}
unset multiplot
