# Quantiles of the gap at equal calls, and the theorems' budgets against alpha.
table = 'confidence.csv'; height = 640
load 'style.gp'

array names[5] = ['plain', 'subgaussian', 'rda', 'adaptive plain', 'adaptive rda']
array titles[5] = ['plain (Theorem 1)', 'sub-Gaussian (Theorem 3)', 'RDA (Theorem 4)', \
                   'bisection', 'bisection with RDA']
alpha(i) = when(is('measure', measure) && is('tails', tails) && is('series', names[i]), 'alpha')

stats table using (when(is('measure', 'gap'), 'alpha')):'value' name 'gap' nooutput
stats table using (when(is('measure', 'budget'), 'value')) name 'budget' nooutput
set logscale xy
unset mytics
set format y '10^{%T}'

set multiplot
do for [col = 1:2] {
  tails = word('light heavy', col)
  left = 0.1 + 0.475 * (col - 1)

  measure = 'gap'
  eval panel(left, left + 0.39, 0.54, 0.875)
  set title (col == 1 ? 'Light' : 'Heavy') . ' tails: measured at equal calls'
  set xrange [0.56:gap_min_x / 1.12]; set yrange [10**floor(log10(gap_min_y)):3]
  set xtics (0.5, 0.25, 0.1, 0.05, 0.02, 0.01, 0.003, 0.001) format '%g'; set ytics 1e-9, 10
  set xlabel 'share α of runs with a larger gap' offset 0, 0.4
  set ylabel (col == 1 ? 'gap / gap at the start' : '') offset 0.6, 0
  if (col == 1) { set key at screen 0.53, 0.995 center top maxrows 2 } else { unset key }
  plot for [i = 1:5] table using (alpha(i)):(bound('low', 'value')):(bound('high', 'value')) \
         with filledcurves linestyle i notitle, \
       for [i = 1:5] '' using (alpha(i)):'value' with linespoints linestyle i title titles[i]

  measure = 'budget'
  eval panel(left, left + 0.39, 0.08, 0.395)
  set title (col == 1 ? 'Light' : 'Heavy') . " tails: the theorems' formulas"
  unset key
  set xrange [0.13:0.8e-8]; set yrange [10**floor(log10(budget_min)):10**ceil(log10(budget_max))]
  set xtics (0.1, 1e-3, 1e-5, 1e-7) format '10^{%T}'; set ytics 1, 1e4
  set xlabel 'failure probability α'
  set ylabel (col == 1 ? 'oracle calls' : '')
  plot for [i = 1:3] table using (alpha(i)):'value' with linespoints linestyle i pointinterval 2
}
unset multiplot
