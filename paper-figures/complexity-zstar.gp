# Oracle calls against z* at a fixed eps: a column for each p.
# The upper bound lies so far above the rest that it has a panel of its own.
table = 'complexity-zstar.csv'; height = 440
load 'style.gp'

z(series) = when(is('p', p) && is('series', series), 'zstar') / column('eps')
decades(name) = log10(column(name))

stats table using (is('series', 'upper') ? decades('calls') : NaN) name 'upper' nooutput
stats table using (is('series', 'measured') ? decades('calls') : NaN) name 'measured' nooutput

set multiplot
unset key
do for [col = 1:3] {
  p = word('1.5 2 3', col)
  unset logscale; unset label; unset arrow; set xrange [*:*]; set yrange [*:*]
  stats table using (when(is('p', p), 'eps')) name 'eps' nooutput
  stats table using (z('measured')):(decades('calls')) name 'curve' nooutput
  set logscale x; set xrange [0.04:curve_max_x * 1.6]; eval log_tics('x', 1); set format x '%g'
  left = 0.085 + 0.308 * (col - 1)

  eval panel(left, left + 0.28, 0.7, 0.85)
  set title sprintf('p = %s,  ε = %g', p, eps_max) font ',13' offset 0, -0.5
  set border 2; set xtics scale 0, 0 textcolor rgb 'white'; unset xlabel; unset ylabel
  set yrange [floor(upper_min):ceil(upper_max)]; eval power_tics('y', 4)
  if (col > 1) { set ytics format '' }
  plot table using (z('upper')):(decades('calls')) \
    with lines linestyle col linewidth 1.4 dashtype (10, 3, 2, 3)

  eval panel(left, left + 0.28, 0.12, 0.67)
  unset title; set border 3; set xtics scale 0.5, 0.25 textcolor rgb ink
  set xlabel 'z* / ε' offset 0, 0.6
  set yrange [0.7:measured_max + 0.6]; eval power_tics('y', 1)
  if (col > 1) { set ytics format '' } else { set ylabel 'oracle calls' offset 0.5, 2.5 }
  set arrow from 1, graph 0 to 1, graph 1 nohead linecolor rgb grey linewidth 0.8 back
  set label 'z* = ε' at 1, graph 0.05 right offset -0.4, 0 font ',11' textcolor rgb grey
  # The limiting slope 2 - 2p, drawn a little above the last point.
  rate = 2 * p - 2; reach = 10**(1.3 / rate); foot = curve_min_y + 0.7
  set arrow from curve_max_x / reach, foot + 1.3 to curve_max_x, foot nohead \
    linestyle reference linecolor rgb ink
  set label sprintf('−%g', rate) at curve_max_x / sqrt(reach), foot + 0.65 offset 0.5, 0.4 font ',11'
  plot table using (z('lower')):(decades('calls')) \
         with lines linestyle col linewidth 1.2 dashtype (5, 3), \
       '' using (z('minimax')):(decades('calls')) with lines linestyle col linewidth 1.4, \
       '' using (z('measured')):(log10(bound('low', 'calls'))):(log10(bound('high', 'calls'))) \
         with filledcurves linestyle col, \
       '' using (z('measured')):(decades('calls')) with points linestyle col
}

unset arrow
eval key_strip
plot keyentry with lines linestyle formula dashtype (10, 3, 2, 3) title 'upper bound', \
     keyentry with points linestyle 1 linecolor rgb ink title 'measured', \
     keyentry with lines linestyle reference linecolor rgb ink title 'slope 2 − 2p', \
     keyentry with lines linestyle formula title 'exact minimax', \
     keyentry with lines linestyle formula dashtype (5, 3) title 'lower bound', NaN notitle
unset multiplot
