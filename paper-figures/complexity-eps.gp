# Oracle calls against eps: a column for each regime, and a colour for each p.
# The upper bound lies so far above the rest that it has a panel of its own.
table = 'complexity-eps.csv'; height = 470
load 'style.gp'

order(i) = word('1.5 2 3', i)
eps(series, i) = when(is('regime', regime) && is('p', order(i)) && is('series', series), 'eps')
decades(name) = log10(column(name))
rate(i) = regime eq 'zero' ? 2 * order(i) : 2
array slope[3]; array centre_x[3]; array centre_y[3]
guide(i, x) = centre_y[i] - rate(i) * (log10(x) - centre_x[i])

stats table using (is('series', 'upper') ? decades('calls') : NaN) name 'upper' nooutput
stats table using (is('series', 'measured') ? decades('calls') : NaN) name 'measured' nooutput

set multiplot
unset key
do for [col = 1:3] {
  regime = word('zero large fixed', col)
  unset logscale; unset label; set xrange [*:*]; set yrange [*:*]
  do for [i = 1:3] {
    stats table using (log10(eps('measured', i))):(decades('calls')) name 'fit' nooutput
    slope[i] = fit_slope; centre_x[i] = fit_mean_x; centre_y[i] = fit_mean_y
  }
  stats table using (when(is('regime', regime), 'eps')) name 'eps' nooutput
  set logscale x; set xrange [eps_min / 1.2:eps_max * 1.2]
  set xtics (); unset mxtics
  do for [k = -4:1] { do for [m in (col == 2 ? '1' : '1 2 5')] {
    set xtics add (sprintf('%g', m * 10.0**k) m * 10.0**k)
  } }
  left = 0.085 + 0.308 * (col - 1)

  eval panel(left, left + 0.28, 0.69, 0.86)
  set title word("'z* = 0' 'z* ≫ ε' 'z* ≫ ε, fixed constants'", col) font ',13' offset 0, -0.5
  set border 2; set xtics scale 0 textcolor rgb 'white'; unset xlabel; unset ylabel
  set yrange [floor(upper_min):ceil(upper_max)]; eval power_tics('y', 4)
  if (col > 1) { set ytics format '' }
  plot for [i = 1:3] table using (eps('upper', i)):(decades('calls')) \
    with lines linestyle i linewidth 1.4 dashtype (10, 3, 2, 3)

  eval panel(left, left + 0.28, 0.11, 0.665)
  unset title; set border 3; set xtics scale 0.5 textcolor rgb ink
  set xlabel 'error ε' offset 0, 0.6
  set yrange [0.7:measured_max + 1.3]; eval power_tics('y', 1)
  if (col > 1) { set ytics format '' } else { set ylabel 'oracle calls' offset 0.5, 2.5 }
  set label 'slope (theory)' at graph 0.98, 0.96 right font ',11' textcolor rgb grey
  do for [i = 1:3] {
    set label sprintf('p = %s: −%.2f (−%g)', order(i), -slope[i], rate(i)) \
      at graph 0.98, 0.96 - 0.058 * i right font ',11' textcolor rgb colour(i) front
  }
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

eval key_strip
plot keyentry with lines linestyle formula dashtype (10, 3, 2, 3) title 'upper bound', \
     keyentry with points linestyle 1 linecolor rgb ink title 'measured', \
     keyentry with lines linestyle reference linecolor rgb ink title "theory's slope", \
     keyentry with lines linestyle formula title 'exact minimax', \
     keyentry with lines linestyle formula dashtype (5, 3) title 'lower bound', NaN notitle
unset multiplot
