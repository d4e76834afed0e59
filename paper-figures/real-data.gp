# Held-out loss on randhie against p and c, and a walk-forward test of portfolios.
table = 'real-data.csv'; height = 640
load 'style.gp'

order(c) = when(is('part', 'randhie') && is('measure', measure) && is('c', c), 'p')
array names[5] = ['p = 1', 'p = 2', 'p = 3', 'equal weights', 'minimum variance']
here(i, measure) = is('series', names[i]) && is('measure', measure)

# The extent of the walk-forward rows. If there are none, `file` stays empty.
file = ''; unit = ''
first = 1e300; last = 0; richest = 1; least = 0.95; most = 1.05; ratios = 0
min(a, b) = a < b ? a : b
max(a, b) = a > b ? a : b
see_wealth(time) = (file = strcol('file'), unit = strcol('unit'), first = min(first, time), \
                    last = max(last, time), richest = max(richest, column('value')))
see_ratio(low, high) = (ratios = ratios + 1, least = min(least, low), most = max(most, high))
is_ratio(part) = is('part', part) && (is('measure', 'semideviation') || is('measure', 'tail'))
stats table using (is('measure', 'wealth') ? see_wealth(column('time')) : is_ratio('walk-forward') ? \
                   see_ratio(bound('low', 'value'), bound('high', 'value')) : 0) nooutput
# A round distance between tics that gives at most six of them.
decade(span) = 10.0**ceil(log10(span / 6.0))
step(span) = decade(span) / (decade(span) / 5 >= span / 6.0 ? 5 : decade(span) / 2 >= span / 6.0 ? 2 : 1)

set multiplot
do for [col = 1:2] {
  measure = word('mean tail', col)
  eval panel(0.09 + 0.51 * (col - 1), 0.46 + 0.51 * (col - 1), 0.59, 0.94)
  set title 'randhie: held-out ' . (col == 1 ? 'mean loss' : 'worst 1% of losses')
  set xrange [0.9:4.1]; set xtics (1, 1.5, 2, 3, 4)
  set xlabel 'order p' offset 0, 0.4
  set ylabel 'ratio to least squares' offset 0.6, 0
  if (col == 1) { set logscale y; set ytics (1, 1.5, 2, 3, 4, 6, 8); set yrange [0.95:*] noextend }
  if (col == 2) { unset logscale y; set ytics 0.05; set yrange [*:1.01<*] extend }
  if (col == 1) { set key top left } else { unset key }
  plot 1 with lines linestyle reference notitle, \
       for [i = 1:3] table \
         using (order(word('1 0.5 0.25', i))):(bound('low', 'value')):(bound('high', 'value')) \
         with filledcurves linestyle i notitle, \
       for [i = 1:3] '' using (order(word('1 0.5 0.25', i))):'value' with linespoints linestyle i \
         title 'c = ' . word('1 0.5 0.25', i)
}

set xtics autofreq; set ytics autofreq; set yrange [*:*]
if (file eq '') {
  eval panel(0.1, 0.97, 0.08, 0.43)
  set title 'Walk-forward test of portfolios'
  unset tics; unset xlabel; unset ylabel; set border 15 linecolor rgb grey
  set label "Skipped: no price file was given.\nUse make reproduce DATA=prices.csv, or --data." \
    at graph 0.5, 0.55 center
  plot [0:1] [0:1] NaN notitle
} else {
  eval panel(0.09, 0.46, 0.08, 0.43)
  set title 'Walk-forward: ' . file noenhanced
  set xrange [first:last]; set xtics step(0.9 * (last - first))
  if (richest > 10) { set logscale y }
  set xlabel unit; set ylabel 'wealth'
  set key top left
  plot for [i = 1:5] table using (when(here(i, 'wealth'), 'time')):'value' with linespoints linestyle i \
         linewidth 1.2 pointinterval 24 title names[i]

  eval panel(0.62, 0.97, 0.08, 0.43)
  set title 'Realised risk'
  unset logscale y; set xrange [least - 0.03:most + 0.03]; set yrange [4.6:-0.5]
  set ytics ('p = 1' 1, 'p = 2' 2, 'p = 3' 3, 'equal weights' 4)
  set xtics step(most - least)
  if (ratios == 0) { set label 'No ratio: minimum variance never lost' at graph 0.5, 0.5 center }
  set xlabel 'ratio to minimum variance'; unset ylabel
  set key top right opaque box linecolor rgb grey height 0.4 width -2
  set arrow from 1, graph 0 to 1, graph 1 nohead linestyle reference
  plot for [j = 1:2] for [i = 1:4] table \
         using (when(here(i, word('semideviation tail', j)), 'value')):(i + 0.3 * j - 0.45): \
               (bound('low', 'value')):(bound('high', 'value')) \
         with xerrorbars linecolor rgb (j == 1 ? ink : grey) pointtype (j == 1 ? 7 : 4) pointsize mark \
         title (i > 1 ? '' : j == 1 ? 'semideviation' : 'worst 5% of periods')
}
unset multiplot
