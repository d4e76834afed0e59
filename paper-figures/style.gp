# The style of every figure. Each script draws from its CSV file alone, to standard output:
#   gnuplot NAME.gp > NAME.svg
#   gnuplot -e "format = 'pdf'" NAME.gp > NAME.pdf
# Before loading this file a script sets `table`, and `height` in pixels at a width of 800.

set encoding utf8
if (exists('format') && format eq 'pdf') {
  set terminal pdfcairo enhanced size 7in, (7.0 * height / 800)in font 'DejaVu Sans,12' \
    fontscale 0.47 linewidth 0.6 background 'white'
  mark = 0.45
} else {
  set terminal svg enhanced size 800, height font 'DejaVu Sans,12' background 'white'
  mark = 0.7
}

# Okabe and Ito's colours, which colour-blind readers can tell apart. Marks and dashes differ too.
blue = '#0072b2'; red = '#d55e00'; green = '#009e73'; purple = '#cc79a7'; orange = '#e69f00'
sky = '#56b4e9'; ink = '#222222'; grey = '#777777'
colour(i) = word('#0072b2 #d55e00 #009e73 #cc79a7 #e69f00 #56b4e9', i)
do for [i = 1:6] {
  set style line i linecolor rgb colour(i) linewidth 1.8 pointsize mark \
    pointtype int(word('7 5 9 13 11 6', i))
}
formula = 11; reference = 12
set style line formula linecolor rgb ink linewidth 1.4
set style line reference linecolor rgb grey linewidth 1.2 dashtype (2, 4)
set style fill transparent solid 0.18 noborder
set border 3 linecolor rgb ink
set tics nomirror out scale 0.5, 0.25 font ',11'
set grid xtics ytics linecolor rgb '#e6e6e6' linewidth 0.8 dashtype solid
set key Left reverse samplen 2 font ',11'
set errorbars 0.5
set title offset 0, -0.5

set datafile separator ','
set datafile columnheaders
set datafile missing NaN

# Rows are picked by the names of their columns, as in: using (when(is('series', 'lower'), 'eps')).
is(name, text) = strcol(name) eq text
when(condition, name) = condition && strcol(name) ne '' ? column(name) : NaN
# The end of a row's interval, which is its value if it has none.
bound(end, value) = strcol(end) eq '' ? column(value) : column(end)

# A search that reached its cap leaves the calls empty.
missed(condition, name) = when(condition && strcol('calls') eq '', name)

# The controls are grey, and are told apart by their marks: line styles 21 to 25.
array controls[5] = ['coin', 'reversed', 'small-z', 'large-z', 'risk-neutral']
array control_titles[5] = ['turns by coin', 'turns reversed', 'z fixed, small', 'z fixed, large', \
                           'blind to risk']
do for [i = 1:5] {
  set style line 20 + i linecolor rgb grey linewidth 0.8 pointsize mark \
    pointtype int(word('6 4 10 8 2', i))
}

# Places a panel by its left, right, bottom and top, as shares of the figure.
panel(l, r, b, t) = sprintf('set lmargin at screen %f; set rmargin at screen %f; ', l, r) . \
                    sprintf('set bmargin at screen %f; set tmargin at screen %f', b, t)

# Makes the next plot a bare strip across the top of a multiplot, for a key of `keyentry` items.
key_strip = 'unset title; unset label; unset xlabel; unset ylabel; unset tics; unset border; ' . \
            'unset grid; unset logscale; set xrange [0:1]; set yrange [0:1]; ' . \
            'set key at screen 0.5, 0.995 center top horizontal maxrows 1; ' . panel(0, 1, 0.9, 1)
# Tics at every `step`th power of ten, on an axis that holds logarithms.
power_tics(axis, step) = sprintf("set %stics %d format '10^{%%.0f}'", axis, step)
# A tic at every step-th decade of a logarithmic axis. They are listed, because Gnuplot 6.1 takes an
# increment for a linear one when it gives fewer than three tics.
log_tics(axis, step) = sprintf('set %stics (); set for [k = -40:120:%d] %stics add (10.0**k)', \
                               axis, step, axis)
