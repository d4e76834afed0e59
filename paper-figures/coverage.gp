# How often the bound on the gap is wrong, beside two broken controls, and the calls to stop.
table = 'coverage.csv'; height = 500
load 'style.gp'

stats table using 'place' name 'place' nooutput
set yrange [place_max + 0.6:0.4]
set logscale x
unset mxtics
seen(measure) = when(is('measure', measure), 'value')
limit(measure) = when(is('measure', measure) && is('value', ''), 'high')
end(side) = when(!is('value', ''), side)
row(shift) = column('place') + shift
name(col) = col == 1 ? strcol('problem') : ''

set multiplot
do for [col = 1:2] {
  measure = col == 1 ? 'wrong stops' : 'low bounds'
  control = measure . ' of the control'
  eval panel(0.31 + 0.23 * (col - 1), 0.505 + 0.23 * (col - 1), 0.11, 0.85)
  set title col == 1 ? 'Stops above ε' : 'Bounds below the gap'
  set xrange [2e-4:1.5]
  set xtics ('0.001' 0.001, '0.01' 0.01, 'α' 0.1, '1' 1)
  set xlabel 'share of runs' offset 0, 0.4
  set arrow 1 from 0.1, graph 0 to 0.1, graph 1 nohead linestyle formula
  unset key
  plot table using (1):'place':ytic(name(col)) with points pointtype -1, \
       '' using (seen(measure)):(row(-0.15)):(end('low')):(end('high')) \
         with xerrorbars linestyle 1, \
       '' using (limit(measure)):(row(-0.15)) with points linestyle 1 pointtype 10, \
       '' using (seen(control)):(row(0.15)):(end('low')):(end('high')) \
         with xerrorbars linestyle 2, \
       '' using (limit(control)):(row(0.15)) with points linestyle 2 pointtype 10
}

unset arrow
eval panel(0.77, 0.975, 0.11, 0.85)
set title 'Calls until it stops'
set xrange [5e4:2e8]
set xtics autofreq format '10^{%T}'
set xlabel 'oracle calls'
plot table using (1):'place':ytic('') with points pointtype -1, \
     '' using (seen('calls to 0.01')):(row(-0.15)):(end('low')):(end('high')) \
         with xerrorbars linestyle 3, \
     '' using (seen('calls to 0.001')):(row(0.15)):(end('low')):(end('high')) \
         with xerrorbars linestyle 4

eval key_strip
plot keyentry with points linestyle 1 title 'the bound', \
     keyentry with points linestyle 2 title 'control', \
     keyentry with points linestyle 1 pointtype 10 linecolor rgb ink title 'none seen', \
     keyentry with points linestyle 3 title 'ε = 1%', \
     keyentry with points linestyle 4 title 'ε = 0.1%', NaN notitle
unset multiplot
