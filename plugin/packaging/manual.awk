# Turns docs/options.md into the manual page redelim(7). It knows the Markdown that the page uses:
# headings, paragraphs, lists, indented or fenced code, and tables, whose rows become tagged paragraphs.

function escape(text,    parts, count, i, result) {
  count = split(text, parts, "\\")
  for (i = 1; i <= count; i++) result = result (i > 1 ? "\\e" : "") parts[i]
  gsub(/-/, "\\-", result)
  return "\\&" result
}

function inline(text,    parts, count, i, result) {
  gsub(/\]\([^)]*\)/, "]", text)
  count = split(escape(text), parts, "`")
  for (i = 1; i <= count; i++) {
    if (i % 2) gsub(/\[|\]|\*\*/, "", parts[i])
    result = result (i % 2 ? parts[i] : "\\fB" parts[i] "\\fP")
  }
  return result
}

function table_row(    cells, count, i) {
  count = split(substr($0, 3, length($0) - 4), cells, / \| /)
  if (!in_table) { in_table = split(substr($0, 3, length($0) - 4), headings, / \| /); return }
  print ".TP\n" inline(cells[1]) "\n" inline(cells[count])
  for (i = 2; i < count; i++) print inline(headings[i] ": " cells[i] ".")
}

BEGIN {
  print ".TH REDELIM 7 \"\" \"redelim " version "\"\n.nh\n.ad l"
  print ".SH NAME\nredelim \\- GCC plugin that removes redundant computation\n.SH DESCRIPTION"
}
/^```/ { fenced = !fenced; next }
fenced || /^    / {
  if (!in_code) print ".IP\n.nf"
  in_code = 1
  print escape(fenced ? $0 : substr($0, 5))
  next
}
in_code { print ".fi"; in_code = 0 }
/^# / || /^<!--/ || /^\|-/ { next }
/^## / { print ".SH " toupper(substr($0, 4)); next }
/^### / { print ".SS " inline(substr($0, 5)); next }
/^\| / { table_row(); next }
/^$/ { in_table = 0; starts_paragraph = 1; next }
/^- / { print ".IP \\(bu 2\n" inline(substr($0, 3)); starts_paragraph = 0; next }
{
  if (starts_paragraph) print ".PP"
  starts_paragraph = 0
  sub(/^ +/, "")
  print inline($0)
}
