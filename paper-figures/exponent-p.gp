# The fitted exponent of 1/eps against p.
table = 'exponent-p.csv'; height = 360
load 'style.gp'

set xlabel 'p'; set ylabel 'exponent of 1/ε'
plot for [i = 1:3] table using \
  (when(is('regime', word('zero large fixed', i)) && is('series', 'measured'), 'p')):'exponent' \
  with linespoints linestyle i title word('zero large fixed', i)
