# The largest ratio of left side to right side in each lemma's inequalities.
table = 'tightness.csv'; height = 500
load 'style.gp'

lemma(series) = is('series', series) ? int(word(strcol('statement'), 2)) : NaN
# Ratios above 0.99 would hide each other, so they are counted in a column of their own.
array attained[99]; array total[99]
do for [i = 1:99] { attained[i] = 0; total[i] = 0 }
tally(i) = (total[i] = total[i] + 1, attained[i] = attained[i] + (column('tightness') > 0.99))
stats table using (is('series', 'inequality') ? tally(lemma('inequality')) : 0) nooutput
stats table using (is('series', 'lemma')) nooutput
skipped = STATS_max == 0

eval panel(0.115, 0.85, 0.11, 0.91)
set logscale x
set xrange [1e-4:1.25]; set yrange [18.7:0.3]
set xtics ('0.0001' 1e-4, '0.001' 1e-3, '0.01' 0.01, '0.1' 0.1, '0.2' 0.2, '0.5' 0.5, '1' 1)
set ytics 1, 1, 18 format 'Lemma %g' scale 0
set xlabel 'largest observed ratio of left side to right side' offset 0, 0.4
set key at screen 0.48, 0.985 center top maxrows 1 width -4
set arrow from 1, graph 0 to 1, graph 1 nohead linestyle formula

if (skipped) {
  set label 'Skipped: this figure needs --verification, the output of lprisk-verify --json' \
    at graph 0.5, 0.5 center
  plot NaN notitle
} else {
  set label "within 1%\nof equality" at screen 0.925, 0.955 center font ',11'
  do for [i = 1:18] { if (total[i] > 0) {
    set label sprintf('%d of %d', attained[i], total[i]) at screen 0.925, first i center font ',11'
  } }
  ratio(series) = when(is('series', series), 'tightness') < 1e-4 ? 1e-4 : \
                  when(is('series', series), 'tightness')
  plot table using (ratio('inequality')):(lemma('inequality')) with points linestyle 1 \
         pointtype 6 pointsize 1.3 * mark title 'an inequality', \
       '' using (ratio('quantile')):(lemma('quantile')) with points linestyle 2 \
         title 'a quantile of the error', \
       '' using (ratio('smoke test')):(lemma('smoke test')) with points linestyle 25 \
         title 'a smoke test'
}
