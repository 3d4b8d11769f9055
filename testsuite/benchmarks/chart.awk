# Draws the tables that race prints as an SVG bar chart: a panel for each set of flags, a row for
# each kernel. Bars grow from 1, GCC's own speed, on a logarithmic axis.

/^# / { flags[++panels] = substr($0, 3); next }
$1 == "kernel" || NF != 4 { next }
{
  if (!($1 in row_of)) name[row_of[$1] = ++rows] = $1
  for (column = 2; column <= 4; column++) {
    value[panels, row_of[$1], column] = $column
    if ($column + 0 > highest[panels]) highest[panels] = $column + 0
  }
}

function x_of(panel, ratio) {
  if (ratio < lowest) ratio = lowest
  return left + (panel - 1) * (width + gap) + width * log(ratio / lowest) / log(top_ratio / lowest)
}
function text(x, y, anchor, words, style) {
  printf "<text x=\"%.1f\" y=\"%.1f\" text-anchor=\"%s\"%s>%s</text>\n", x, y, anchor, style, words
}
function bar(from, to, y, colour) {
  printf "<rect x=\"%.1f\" y=\"%d\" width=\"%.1f\" height=\"12\" fill=\"%s\"/>\n",
    (from < to ? from : to), y - 6, (from < to ? to - from : from - to), colour
}
function clang_mark(x, y) {
  printf "<circle cx=\"%.1f\" cy=\"%d\" r=\"3.5\" fill=\"#fff\" stroke=\"#444\"/>\n", x, y
}
function rewrite_mark(x, y) {
  printf "<path d=\"M%.1f %d l4 4 -4 4 -4 -4z\" fill=\"#e69f00\"/>\n", x, y - 4
}

function draw_axis(panel,    ratio, x) {
  text(x_of(panel, lowest) + width / 2, top - 14, "middle", flags[panel], bold)
  for (ratio = lowest; ratio <= top_ratio; ratio *= 2) {
    x = x_of(panel, ratio)
    printf "<path d=\"M%.1f %d V%d\" stroke=\"%s\"/>\n", x, top - 4, bottom, (ratio == 1 ? "#444" : "#ddd")
    text(x, bottom + 14, "middle", ratio)
  }
}

function draw_row(panel, row,    y, plugin) {
  y = top + (row - 0.5) * pitch
  plugin = value[panel, row, 2]
  if (plugin + 0 > 0) bar(x_of(panel, 1), x_of(panel, plugin + 0), y, plugin + 0 < 1 ? "#d55e00" : "#0072b2")
  text(x_of(panel, top_ratio) + 38, y + 4, "end", plugin, name[row] == "geomean" ? bold : "")
  if (name[row] == "geomean") return # The other two means cover fewer kernels.
  if (value[panel, row, 3] + 0 > 0) clang_mark(x_of(panel, value[panel, row, 3] + 0), y)
  if (value[panel, row, 4] + 0 > 0) rewrite_mark(x_of(panel, value[panel, row, 4] + 0), y)
}

END {
  left = 110; top = 70; width = 210; gap = 66; pitch = 20; bold = " font-weight=\"bold\""
  bottom = top + rows * pitch
  lowest = 0.5

  printf "<svg xmlns=\"http://www.w3.org/2000/svg\" width=\"%d\" height=\"%d\"", left + panels * (width + gap), bottom + 50
  print " font-family=\"sans-serif\" font-size=\"12\" fill=\"#222\">"
  print "<rect width=\"100%\" height=\"100%\" fill=\"#fff\"/>"
  text(10, 24, "start", "Times faster than GCC alone", bold " font-size=\"15\"")
  for (row = 1; row <= rows; row++)
    text(left - 10, top + (row - 0.5) * pitch + 4, "end", name[row], name[row] == "geomean" ? bold : "")
  for (panel = 1; panel <= panels; panel++) {
    for (top_ratio = 2; top_ratio < highest[panel]; top_ratio *= 2) continue
    draw_axis(panel)
    for (row = 1; row <= rows; row++) draw_row(panel, row)
  }
  bar(10, 30, bottom + 34, "#0072b2"); text(36, bottom + 38, "start", "GCC with redelim")
  clang_mark(165, bottom + 34); text(175, bottom + 38, "start", "Clang")
  rewrite_mark(235, bottom + 34); text(245, bottom + 38, "start", "source rewrite")
  print "</svg>"
}
