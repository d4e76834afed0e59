# Chapter 1: the expected risk of a batch on the running problem, summed over every batch.
height = 340
load '../../paper-figures/style.gp'

plus(a) = a > 0 ? a : 0
h(x) = -3 * x + sqrt(25 * x**2 + 4)
# A batch of n holds i flops, j successes, k bills and l refunds. Its mean is m above the true one.
risk_at(x, m, n, i, j, k, l) = -3 * x + m + sqrt((i * plus(10 * x - m)**2 + \
  j * plus(-10 * x - m)**2 + k * plus(4 - m)**2 + l * plus(-4 - m)**2) / n)
term(x, n, i, j, k, l) = n! / (i! * j! * k! * l! * 4.0**n) * \
  risk_at(x, (10.0 * x * (i - j) + 4 * (k - l)) / n, n, i, j, k, l)
expected(x, n) = sum [i = 0:n] sum [j = 0:n - i] sum [k = 0:n - i - j] \
  term(x, n, i, j, k, n - i - j - k)

array best[4]
do for [b = 1:4] {
  n = 2**(b - 1)
  best[b] = 0
  do for [s = 1:200] {
    if (expected(s / 200.0, n) < expected(best[b], n)) { best[b] = s / 200.0 }
  }
}

set xrange [0:1]; set yrange [-3.2:2.6]; set samples 101
set xlabel 'stake x'; set ylabel 'risk'
set key outside right center spacing 1.4
plot h(x) linestyle formula linewidth 2.4 title 'true risk h', \
  for [b = 4:1:-1] expected(x, 2**(b - 1)) linestyle b dashtype b \
    title sprintf('batches of %d', 2**(b - 1)), \
  '+' using (0.3):(h(0.3)) every ::0::0 with points pointtype 7 linecolor rgb ink notitle, \
  for [b = 1:4] '+' using (best[b]):(expected(best[b], 2**(b - 1))) every ::0::0 \
    with points pointtype 7 linecolor rgb colour(b) notitle
