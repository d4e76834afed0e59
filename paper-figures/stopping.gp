# Calls, and the least z that was visited, under the two stopping rules.
table = 'stopping.csv'; height = 520
load 'style.gp'

eps(rule) = when(is('problem', problem) && is('measure', measure) && is('rule', rule), 'eps')
rule(i) = word('simple enhanced', i)

stats table using 'eps' name 'eps' nooutput
stats table using (when(is('measure', 'calls'), 'value')) name 'calls' nooutput
middle = sqrt(eps_min * eps_max)
set logscale xy
set xrange [eps_max * 1.1:eps_min / 1.1]
unset mytics
set xtics (0.8, 0.4, 0.2, 0.1, 0.05)

set multiplot
do for [col = 1:3] {
  problem = word('curved flat riskless', col)
  left = 0.095 + 0.31 * (col - 1)

  measure = 'calls'
  eval panel(left, left + 0.26, 0.52, 0.86)
  set title col == 1 ? 'ψ curved,  z* = 2' : col == 2 ? 'ψ almost flat,  z* = 2' : 'z* = 0'
  set yrange [10**floor(log10(calls_min / 5)):10**ceil(log10(calls_max))]
  set ytics autofreq format '10^{%T}'
  set ylabel (col == 1 ? 'oracle calls' : '') offset 0.6, 0
  unset xlabel; unset label
  guide(x, rate) = calls_min / 5 * (eps_max / x)**rate
  rate = col == 3 ? 4 : 2
  set label sprintf('slope −%d', rate) at middle, guide(middle, rate) offset 1, -0.6 font ',11' \
    textcolor rgb grey
  if (col == 1) { set key at screen 0.53, 0.99 center top maxrows 1 } else { unset key }
  plot for [i = 1:2] table using (eps(rule(i))):(bound('low', 'value')):(bound('high', 'value')) \
         with filledcurves linestyle 3 - i notitle, \
       for [i = 1:2] '' using (eps(rule(i))):'value' with linespoints linestyle 3 - i \
         title rule(i) . ' rule', \
       '' using (eps('simple')):(guide(column('eps'), rate)) \
         with lines linestyle reference notitle

  measure = 'least z'
  eval panel(left, left + 0.26, 0.1, 0.44)
  set title ''; unset key; unset label
  set yrange [eps_min / 2.5:3]
  set ytics (0.02, 0.05, 0.1, 0.2, 0.5, 1, 2) format '%g'
  set ylabel (col == 1 ? 'least z visited' : '')
  set xlabel 'error ε (falling)' offset 0, 0.4
  set label 'ε/2' at middle, middle / 2 offset -1, -0.9 center font ',11' textcolor rgb grey
  if (col < 3) { set label 'z*/4' at eps_min, 0.5 right offset 0, 0.6 font ',11' textcolor rgb grey }
  plot table using (eps('simple')):(column('eps') / 2) with lines linestyle reference, \
       (col < 3 ? 0.5 : NaN) with lines linestyle reference, \
       for [i = 1:2] table using (eps(rule(i))):(bound('low', 'value')):(bound('high', 'value')) \
         with filledcurves linestyle 3 - i, \
       for [i = 1:2] '' using (eps(rule(i))):'value' with linespoints linestyle 3 - i
}
unset multiplot
