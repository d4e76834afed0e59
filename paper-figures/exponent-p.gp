# The fitted exponent of 1/eps against p, at z* = 0 and at z* far above eps.
table = 'exponent-p.csv'; height = 400
load 'style.gp'

order(regime, series) = when(is('regime', regime) && is('series', series), 'p')
bars = "(column('exponent')):(bound('low', 'exponent')):(bound('high', 'exponent')) with yerrorbars"

set multiplot
set xlabel 'order p' offset 0, 0.6
set key top left
stats table using 'p' name 'p' nooutput
set xrange [1:p_max + 0.25]; set xtics 0.5

eval panel(0.075, 0.5, 0.13, 0.91)
set title 'z* = 0' font ',13'
set ylabel 'exponent of 1/ε' offset 0.5, 0
set yrange [1.5:2 * p_max + 1.2]
plot 2 * x with lines linestyle reference linecolor rgb ink title '2p', \
     table using (order('zero', 'minimax')):'exponent' with points linestyle formula \
       pointtype 6 pointsize 1.3 * mark title 'exact minimax', \
     '' using (order('zero', 'measured')):@bars linestyle 1 title 'measured'

eval panel(0.565, 0.99, 0.13, 0.91)
set title 'z* ≫ ε'
unset ylabel
stats [*:*][*:*] table using (order('large', 'measured')):'high' name 'large' nooutput
set xrange [1:large_max_x + 0.25]; set yrange [1:(large_max_y > 3 ? large_max_y : 3) + 0.8]
plot 2 with lines linestyle reference linecolor rgb ink title '2', \
     table using (order('large', 'minimax') - 0.05):'exponent' with points linestyle formula \
       pointtype 6 pointsize 1.3 * mark title 'exact minimax', \
     '' using (order('large', 'measured')):@bars linestyle 2 title 'measured', \
     '' using (order('fixed', 'measured') + 0.05):@bars linestyle 3 title 'measured, fixed constants'
unset multiplot
