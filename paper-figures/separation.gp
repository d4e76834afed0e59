# Oracle calls against eps: a column for each regime, and a row for each p.
# The strip above a panel shows the points at which a search reached its cap.
table = 'separation.csv'; height = 780
load 'style.gp'

array names[9]; array titles[9]
do for [i = 1:4] {
  names[i] = word('algorithm-2 joint adaptive joint-tuned', i)
  titles[i] = word("'Algorithm 2' 'joint SMD' 'adaptive method' 'joint SMD, tuned'", i)
}
do for [i = 1:5] { names[4 + i] = controls[i]; titles[4 + i] = control_titles[i] }
style(i) = i <= 4 ? i : 16 + i
here(i) = is('p', p) && (is('zstar', '0') == (col == 1)) && is('series', names[i])
eps(i) = when(here(i), 'eps')
calls(i) = when(here(i), 'calls')
band = "(eps(i)):(when(here(i) && strcol('calls') ne '', 'low')):(when(here(i), 'high'))"
array strip[6] = [9, 8, 7, 6, 5, 2]

stats table using (when(1, 'calls')) name 'all' nooutput
set multiplot
unset key
do for [row = 1:2] { do for [col = 1:2] {
  p = word('2 1.5', row)
  unset logscale; unset label; set xrange [*:*]; set yrange [*:*]
  stats table using (eps(1)):'zstar' name 'range' nooutput
  do for [i = 1:2] {
    stats table using (log(eps(i))):(log(calls(i))) name 'fit' nooutput
    rate = i == 2 ? 2 * p + 2 : col == 1 ? 2 * p : 2
    set label 10 + i sprintf('%s: exponent %.1f (theory %g)', titles[i], -fit_slope, rate) \
      at graph 0.02, (row == 1 ? 0.77 + 0.085 * i : 0.7 + 0.115 * i) font ',11' textcolor rgb colour(i) front
  }
  left = 0.135 + 0.44 * (col - 1)
  bottom = row == 1 ? 0.49 : 0.06; top = row == 1 ? 0.8 : 0.28
  set logscale x; set xrange [range_max_x * 1.15:range_min_x / 1.15]
  set xtics (0.1, 0.05, 0.02, 0.01, 0.005, 0.002) format '%g' scale 0.5 textcolor rgb ink

  eval panel(left, left + 0.41, bottom, top)
  unset title; set border 3; set logscale y; set yrange [5:all_max * 30]
  eval log_tics('y', 2); set ytics format (col == 1 ? '10^{%T}' : '') scale 0.5, 0 font ',11'
  set xlabel 'error ε (falling)' offset 0, 0.7
  set ylabel (col == 1 ? 'oracle calls' : '') offset 0.5, 0
  plot for [i = 1:3] table using @band with filledcurves linestyle i, \
       for [i = 9:3:-1] '' using (eps(i)):(calls(i)) with linespoints linestyle style(i), \
       for [i = 2:1:-1] '' using (eps(i)):(calls(i)) with linespoints linestyle i linewidth 2.6

  eval panel(left, left + 0.41, top + 0.008, top + 0.103)
  set title sprintf('p = %s,  z* = %g', p, range_max_y) font ',13' offset 0, -0.7
  unset label; unset xlabel; unset ylabel; unset logscale y; set border 0
  set xtics format '' scale 0; set yrange [0.5:6.5]; set ytics () scale 0 font ',10'
  do for [j = 1:6] { set ytics add ((col == 1 ? titles[strip[j]] : '') j) }
  if (col == 1) { set label 'missed ε:' at graph 0, 1.13 right offset -1.3, 0 font ',10' }
  plot for [j = 1:6] table using (missed(here(strip[j]), 'eps')):(j) \
    with points linestyle style(strip[j]), NaN
} }

eval key_strip
set key at screen 0.5, 0.998 width -3
plot for [i = 1:4] keyentry with linespoints linestyle i title titles[i], NaN notitle
set key at screen 0.5, 0.972 width -2
plot for [i = 5:9] keyentry with linespoints linestyle style(i) title titles[i], NaN notitle
unset multiplot
