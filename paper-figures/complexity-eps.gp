# Oracle calls against eps. The vertical coordinate is log10(calls), so that its axis can be broken.
table = 'complexity-eps.csv'; height = 760
load 'style.gp'

here(series) = is('regime', regime) && is('p', p) && is('series', series)
eps(series) = when(here(series), 'eps')
decades(name) = log10(column(name))

set multiplot
do for [row = 1:3] { do for [col = 1:3] {
  regime = word('zero large fixed', row); p = word('1.5 2 3', col)
  unset logscale; unset label; unset arrow; set xrange [*:*]; set yrange [*:*]
  stats table using (log10(eps('measured'))):(decades('calls')) name 'fit' nooutput
  stats table using (eps('upper')):(decades('calls')) name 'upper' nooutput
  stats table using (when(here('upper'), 'zstar')) name 'zstar' nooutput
  gap = ceil(fit_max_y + 0.9)
  shift = floor(upper_min_y - gap - 0.4)
  rate = row == 1 ? 2 * p : 2

  eval panel(0.09 + 0.315 * (col - 1), 0.345 + 0.315 * (col - 1), \
             0.68 - 0.305 * (row - 1), 0.895 - 0.305 * (row - 1))
  set title (row == 1 ? 'z* = 0' : row == 2 ? sprintf('z* = %g ≫ ε', zstar_max) : \
             'fixed constants') . ',  p = ' . p
  set logscale x
  set xrange [upper_max_x * 1.08:upper_min_x / 1.08]
  set yrange [0:upper_max_y - shift + 0.6]
  set xtics ()
  do for [k = -4:1] { do for [m in (upper_max_x / upper_min_x > 4 ? '1 2 5' : '1 1.5 2 3 4 6')] {
    set xtics add (sprintf('%g', m * 10.0**k) m * 10.0**k)
  } }
  set ytics ('1' 0)
  do for [k = 2:gap - 1:2] { set ytics add (sprintf('10^{%d}', k) k) }
  do for [k = gap + 1:gap + 9:2] { set ytics add (sprintf('10^{%d}', k + shift) k) }
  set object 1 rectangle from graph -0.02, first gap - 0.18 to graph 1, first gap + 0.18 front \
    noclip fillcolor rgb 'white' fillstyle solid 1 noborder
  do for [side = -1:1:2] {
    set arrow from graph -0.025, first gap + 0.18 * side - 0.12 \
      to graph 0.025, first gap + 0.18 * side + 0.12 nohead front linecolor rgb ink
  }
  set xlabel (row == 3 ? 'error ε (falling)' : '') offset 0, 0.4
  set ylabel (col == 1 ? 'oracle calls' : '') offset 0.6, 0
  set label sprintf('slope −%.2f', -fit_slope) at graph 0.03, first gap - 0.95 textcolor rgb blue
  guide(x) = fit_mean_y - 1 - rate * (log10(x) - fit_mean_x)
  set label sprintf('−%g', rate) at upper_min_x / 1.08, guide(upper_min_x) offset 0.2, 0 \
    font ',11' textcolor rgb grey
  if (row == 1 && col == 1) {
    set key at screen 0.53, 0.995 center top horizontal maxcols 3 width -3
  } else { unset key }

  plot table using (eps('upper')):(decades('calls') - shift) with lines linestyle 2 \
         title 'upper bound (formula)', \
       '' using (eps('minimax')):(decades('calls')) with lines linestyle formula \
         title 'exact minimax (formula)', \
       '' using (eps('lower')):(decades('calls')) with lines linestyle 3 dashtype (6, 3) \
         title 'lower bound (formula)', \
       '' using (eps('measured')):(log10(bound('low', 'calls'))):(log10(bound('high', 'calls'))) \
         with filledcurves linestyle 1 notitle, \
       '' using (eps('measured')):(decades('calls')) with linespoints linestyle 1 \
         title 'measured, equal runs', \
       '' using (eps('scaled')):(decades('calls')) with points linestyle 4 pointtype 12 \
         pointsize 1.4 * mark linewidth 1.2 title 'measured, scaled theorem', \
       '' using (eps('measured')):(guide(column('eps'))) with lines linestyle reference \
         title 'slope of the theory'
} }
unset multiplot
