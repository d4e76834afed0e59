# How often whole runs fail, quantiles of the gap at equal calls, and the theorems' budgets.
table = 'confidence.csv'; height = 930
load 'style.gp'

array names[5] = ['plain', 'subgaussian', 'rda', 'bisection', 'bisection rda']
# The last two had other names in release 0.1.0, whose tables have no failures.
array older[5] = ['', '', '', 'adaptive plain', 'adaptive rda']
array titles[5] = ['plain (Theorem 1)', 'sub-Gaussian (Theorem 3)', 'RDA (Theorem 4)', \
                   'bisection', 'bisection with RDA']
alpha(i) = when(is('measure', measure) && is('tails', tails) && \
                (is('series', names[i]) || is('series', older[i])), 'alpha')
run(i) = is('measure', 'failure') && is('tails', tails) && is('series', word('plain coin rda', i))
# Theorem 3's calls grow like log(1 / alpha)^2, so on a scale of square roots its failures are a line.
scaled(calls) = col == 1 ? sqrt(calls) : calls
failed(i) = scaled(when(run(i) && strcol('value') ne '', 'calls'))
spotless(i) = scaled(when(run(i) && strcol('value') eq '', 'calls'))

stats table using (when(is('measure', 'gap'), 'alpha')):'value' name 'gap' nooutput
stats table using (when(is('measure', 'budget'), 'value')) name 'budget' nooutput
stats table using (is('measure', 'failure')) name 'failures' nooutput
set logscale xy
set format y '10^{%T}'

set multiplot
do for [col = 1:2] {
  tails = word('light heavy', col)
  left = 0.1 + 0.475 * (col - 1)

  if (failures_max > 0) {
    eval panel(left, left + 0.39, 0.715, 0.965)
    set title (col == 1 ? 'Light tails' : 'A rare spike') . ': whole runs, measured'
    if (col == 1) {
      unset logscale x; set xrange [10:63]; set xtics ()
      do for [n in '200 500 1000 2000 3000'] { set xtics add (n sqrt(n + 0)) }
    }
    if (col == 2) { set xrange [650:16000]; set xtics (1000, 2000, 5000, 10000) format '%g' }
    set yrange [1e-5:1]; eval log_tics('y', 1)
    set xlabel 'oracle calls' . (col == 1 ? ' (square-root scale)' : '') offset 0, 0.4
    set ylabel (col == 1 ? 'share of runs that miss ε' : '') offset 0.6, 0
    if (col == 1) { set key at graph 1, 0.85 top right maxrows 4 width -3 }
    if (col == 2) { set key at graph 0, 0.02 bottom left maxrows 4 width -3 }
    plot for [i = 1:3:2] table using (failed(i)):'low':'high' with filledcurves linestyle i notitle, \
         for [i = 1:3:2] '' using (failed(i)):'value' with linespoints linestyle i \
           title (col == 1 ? '' : i == 1 ? 'plain' : 'RDA, 3 estimates'), \
         '' using (failed(2)):'value' with linespoints linestyle 21 \
           title (col == 1 ? 'turns by coin' : ''), \
         for [i = 1:3:2] '' using (spotless(i)):'high' with points linestyle i pointtype 10 \
           pointsize 1.3 * mark notitle, \
         '' using (col == 2 ? failed(1) : NaN):'spike' with lines linestyle reference \
           title (col == 2 ? 'chance of a spike' : '')
    set logscale x; set key width 0
  }

  measure = 'gap'
  eval panel(left, left + 0.39, 0.36, 0.575)
  set title (col == 1 ? 'Light' : 'Heavy') . '-tailed market: at equal calls'
  set xrange [0.56:gap_min_x / 1.12]; set yrange [10**floor(log10(gap_min_y)):3]
  set xtics (0.5, 0.25, 0.1, 0.05, 0.02, 0.01, 0.003, 0.001) format '%g'; eval log_tics('y', 1)
  set xlabel 'share α of runs with a larger gap' offset 0, 0.4
  set ylabel (col == 1 ? 'gap / gap at the start' : '') offset 0.6, 0
  if (col == 1) { set key at screen 0.53, 0.648 center top maxrows 2 } else { unset key }
  plot for [i = 1:5] table using (alpha(i)):(bound('low', 'value')):(bound('high', 'value')) \
         with filledcurves linestyle i notitle, \
       for [i = 1:5] '' using (alpha(i)):'value' with linespoints linestyle i title titles[i]

  measure = 'budget'
  eval panel(left, left + 0.39, 0.055, 0.265)
  set title (col == 1 ? 'Light' : 'Heavy') . "-tailed market: formulas"
  unset key
  set xrange [0.13:0.8e-8]; set yrange [10**floor(log10(budget_min)):10**ceil(log10(budget_max))]
  set xtics (0.1, 1e-3, 1e-5, 1e-7) format '10^{%T}'; eval log_tics('y', 4)
  set xlabel 'failure probability α'
  set ylabel (col == 1 ? 'oracle calls' : '')
  plot for [i = 1:3] table using (alpha(i)):'value' with linespoints linestyle i pointinterval 2
}
unset multiplot
