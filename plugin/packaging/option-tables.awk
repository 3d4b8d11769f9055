# awk -f option-tables.awk HELP docs/options.md: prints the page with each table between
# <!-- SECTION --> and <!-- end --> rebuilt from that section of the plugin's help text.

NR == FNR {
  if (/^[A-Z].*:$/) section = substr($0, 1, length($0) - 1)
  else if (/^  [^ ]/) rows[section] = rows[section] (rows[section] ? " |\n" : "") "| `" substr($0, 3) "` |"
  else if (/^      /) { gsub(/\|/, "\\|"); gsub(/\*/, "\\*"); rows[section] = rows[section] substr($0, 6) }
  next
}
/^<!-- end -->$/ { stale = 0 }
!stale
/^<!-- .* -->$/ && (substr($0, 6, length($0) - 9) in rows) {
  section = substr($0, 6, length($0) - 9)
  print "\n| " (section == "Passes" ? "Pass" : "Option") " | What it does |\n|---|---|"
  print rows[section] " |\n"
  stale = 1
}
