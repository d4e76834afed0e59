# Oracle calls against eps. Above, a column for each regime, and a colour for each p.
# The upper bound lies so far above the rest that it has a panel of its own.
# Below, the other methods, which the tables of release 0.1.0 lack.
table = 'complexity-eps.csv'; height = 800
load 'style.gp'

order(i) = word('1.5 2 3', i)
eps(series, i) = when(is('regime', regime) && is('p', order(i)) && is('series', series), 'eps')
decades(name) = log10(column(name))
rate(i) = regime eq 'zero' ? 2 * order(i) : 2
array slope[3]; array centre_x[3] = [0, 0, 0]; array centre_y[3] = [0, 0, 0]
guide(i, x) = centre_y[i] - rate(i) * (log10(x) - centre_x[i])

stats table using (is('series', 'upper') && !is('regime', 'tilted') ? decades('calls') : NaN) \
  name 'upper' nooutput
stats table using (is('series', 'measured') ? decades('calls') : NaN) name 'measured' nooutput
stats table using (is('regime', 'tilted')) name 'tilted' nooutput

set multiplot
unset key
do for [col = 1:3] {
  regime = word('zero large fixed', col)
  unset logscale; unset label; set xrange [*:*]; set yrange [*:*]
  do for [i = 1:3] {
    stats table using (eps('measured', i) > 0) name 'present' nooutput
    slope[i] = 0
    if (present_max > 0) {
      stats table using (log10(eps('measured', i))):(decades('calls')) name 'fit' nooutput
      slope[i] = fit_slope; centre_x[i] = fit_mean_x; centre_y[i] = fit_mean_y
    }
  }
  stats table using (when(is('regime', regime), 'eps')) name 'eps' nooutput
  set logscale x; set xrange [eps_min / 1.2:eps_max * 1.2]
  set xtics ()
  do for [k = -4:1] { do for [m in (col == 2 ? '1' : '1 2 5')] {
    set xtics add (sprintf('%g', m * 10.0**k) m * 10.0**k)
  } }
  left = 0.085 + 0.308 * (col - 1)

  eval panel(left, left + 0.28, 0.825, 0.92)
  set title word("'z* = 0' 'z* ≫ ε' 'z* ≫ ε, fixed constants'", col) font ',13' offset 0, -0.5
  set border 2; set xtics scale 0 textcolor rgb 'white'; unset xlabel; unset ylabel
  set yrange [floor(upper_min):ceil(upper_max)]; eval power_tics('y', 4)
  if (col > 1) { set ytics format '' }
  plot for [i = 1:3] table using (eps('upper', i)):(decades('calls')) \
    with lines linestyle i linewidth 1.4 dashtype (10, 3, 2, 3)

  eval panel(left, left + 0.28, 0.49, 0.81)
  unset title; set border 3; set xtics scale 0.5 textcolor rgb ink
  set xlabel 'error ε' offset 0, 0.6
  set yrange [0.7:measured_max + 1.3]; eval power_tics('y', 1)
  if (col > 1) { set ytics format '' } else { set ylabel 'oracle calls' offset 0.5, 2.5 }
  set label 'slope (theory)' at graph 0.98, 0.96 right font ',11' textcolor rgb grey
  line = 0
  do for [i = 1:3] { if (slope[i] != 0) {
    line = line + 1
    set label sprintf('p = %s: −%.2f (−%g)', order(i), -slope[i], rate(i)) \
      at graph 0.98, 0.96 - 0.058 * line right font ',11' textcolor rgb colour(i) front
  } }
  plot for [i = 1:3] table using (eps('lower', i)):(decades('calls')) \
         with lines linestyle i linewidth 1.2 dashtype (5, 3), \
       for [i = 1:3] '' using (eps('minimax', i)):(decades('calls')) \
         with lines linestyle i linewidth 1.4, \
       for [i = 1:3] '' using (eps('measured', i)):(log10(bound('low', 'calls'))):\
         (log10(bound('high', 'calls'))) with filledcurves linestyle i, \
       for [i = 1:3] '' using (eps('measured', i)):(guide(i, column('eps'))) \
         with lines linestyle reference linecolor rgb ink, \
       for [i = 1:3] '' using (eps('measured', i)):(decades('calls')) with points linestyle i
}

array names[9]; array titles[9]
do for [i = 1:4] {
  names[i] = word("measured 'theorem lengths' adaptive minimax", i)
  titles[i] = word("'Algorithm 2' \"with the theorem's lengths\" 'adaptive method' ''", i)
}
do for [i = 1:5] { names[4 + i] = controls[i]; titles[4 + i] = control_titles[i] }
style(i) = i == 2 ? 4 : i <= 3 ? i : 16 + i
here(i) = is('regime', regime) && is('p', '2') && is('series', names[i])
top = measured_max + 1.3

if (tilted_max > 0) {
  do for [col = 1:2] {
    regime = word('zero tilted', col)
    unset logscale; unset label; set xrange [*:*]; set yrange [*:*]
    stats table using (when(here(1), 'eps')) name 'eps' nooutput
    left = 0.085 + 0.308 * (col - 1)
    eval panel(left, left + 0.255, 0.06, 0.31)
    set title (col == 1 ? 'z* = 0, p = 2' : 'the same, tilted') offset 0, -0.9
    set logscale x; set xrange [eps_min / 1.15:eps_max * 1.15]
    set xtics (0.05, 0.1, 0.2, 0.5) format '%g'
    set yrange [1:top + 1.2]; eval power_tics('y', 2)
    if (col == 1) { set ylabel 'oracle calls' offset 0.5, 0 } else { unset ylabel }
    if (col == 2) { set label 'missed ε' at graph 0.03, first top + 0.2 font ',11' textcolor rgb grey }
    plot table using (when(here(4), 'eps')):(decades('calls')) with lines linestyle formula, \
         for [i = 9:1:-1] '' using (i == 4 ? NaN : when(here(i), 'eps')):(decades('calls')) \
           with linespoints linestyle style(i), \
         for [i = 5:9] '' using (missed(here(i), 'eps')):(top + 1.05 - 0.42 * (i - 5)) \
           with points linestyle style(i)
  }

  eval panel(0.725, 0.98, 0.06, 0.31)
  unset label; set title 'over the minimax'
  set logscale xy; set xrange [1:1e7]; set yrange [1:3e4]
  eval log_tics('x', 2); eval log_tics('y', 1); set format xy '10^{%T}'
  set xlabel 'minimax calls'
  over(i) = when(is('series', names[i]), 'over_minimax')
  stats [*:*][*:*] table using (column('calls') / over(1)) name 'least' nooutput
  set xrange [least_min / 1.5:least_max * 1.5]
  plot for [i = 1:3:2] table using (column('calls') / over(i)):(over(i)) with points linestyle i

  eval key_strip
  set key at screen 0.5, 0.415 width -6
  plot for [i = 1:3] keyentry with linespoints linestyle style(i) title titles[i], NaN notitle
  set key at screen 0.5, 0.39 width -2
  plot for [i = 5:9] keyentry with points linestyle style(i) title titles[i], NaN notitle
  set key width 0
}

eval key_strip
plot keyentry with lines linestyle formula dashtype (10, 3, 2, 3) title 'upper bound', \
     keyentry with points linestyle 1 linecolor rgb ink title 'measured', \
     keyentry with lines linestyle reference linecolor rgb ink title "theory's slope", \
     keyentry with lines linestyle formula title 'exact minimax', \
     keyentry with lines linestyle formula dashtype (5, 3) title 'lower bound', NaN notitle
unset multiplot
