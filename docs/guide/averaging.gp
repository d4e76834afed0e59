# Chapter 3: one run of Algorithm 1 on the running problem, with the running average of its iterates.
height = 300
load '../../paper-figures/style.gp'

array slope[4] = [7, -13, -3, -3]
array offset[4] = [0, 0, 4, -4]
clip(a, low, high) = a < low ? low : a > high ? high : a
z = 10.0; step = 0.005; steps = 10000
stake = 0.5; level = -1.5; price = 0.0
sum_x = sum_y = sum_lambda = 0.0
seeded = rand(1)

set print $run
print 't,x,y,lambda,mean_x,mean_y,mean_lambda'
do for [t = 1:steps] {
  sum_x = sum_x + stake; sum_y = sum_y + level; sum_lambda = sum_lambda + price
  if (t % 25 == 1) {
    print sprintf('%d,%f,%f,%f,', t, stake, level, price) . \
          sprintf('%f,%f,%f', sum_x / t, sum_y / t, sum_lambda / t)
  }
  i = 1 + floor(4 * rand(0))
  excess = slope[i] * stake + offset[i] - level
  w = price + (excess > 0 ? 2 * excess / z : 0)
  stake = clip(stake - step * w * slope[i], 0, 1)
  level = clip(level - step * (1 - w), -5.5, 2.5)
  price = clip(price + step * excess, 0, 1)
}
unset print

array name[3] = ['x', 'y', 'lambda']
array symbol[3] = ['x', 'y', 'λ']
array saddle[3] = [0.06 * z, -0.18 * z, 0.7 - 2 / z]
set multiplot
set xlabel 'step'; set xrange [0:steps]; set xtics 5000; set ytics 0.2
set key maxrows 1 center at screen 0.5, 0.95
do for [i = 1:3] {
  eval panel(0.325 * i - 0.26, 0.325 * i - 0.01, 0.2, 0.8)
  set title symbol[i]
  plot $run using 't':(column(name[i])) with lines linecolor rgb sky linewidth 0.6 \
      title 'iterates', \
    $run using 't':(column('mean_'.name[i])) with lines linestyle 2 title 'running average', \
    saddle[i] linestyle formula dashtype 2 title 'saddle point'
  unset key
}
unset multiplot
