# Chapter 2: what z and y each do, on the running problem at x = 0.3.
height = 320
load '../../paper-figures/style.gp'

plus(a) = a > 0 ? a : 0
Phi(y) = y + sqrt((plus(2.1 - y)**2 + plus(-3.9 - y)**2 + plus(3.1 - y)**2 + plus(-4.9 - y)**2) / 4)
dot(x, y) = sprintf("'+' using (%f):(%f) every ::0::0 with points pointtype 7 ", x, y) . \
            "linecolor rgb ink notitle"
set samples 201
set multiplot layout 1, 2

set title 'The root is the lowest tangent, g/z + z/4'
set xrange [0:25]; set yrange [0:6]; set xlabel 'g'
set key bottom right
array z[3] = [2, 5, 9]
eval "plot sqrt(x) linestyle formula linewidth 2.4 title '√g', " . \
  "for [i = 1:3] x / z[i] + z[i] / 4.0 linestyle i dashtype i title 'z = '.z[i], " . dot(6.25, 2.5)

set title 'The multiplier holds y at the mean'
set xrange [-2.9:1.1]; set yrange [1:3.2]; set xlabel 'y'
set key top right
eval "plot Phi(x) linestyle formula linewidth 2.4 title 'Φ', " . \
  "Phi(x) + plus(-0.9 - x) linestyle 2 dashtype 2 title 'max of Φ + λ(f − y)', " . dot(-0.9, 1.6)

unset multiplot
