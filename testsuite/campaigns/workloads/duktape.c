/* Runs a script that matches, parses and computes in the Duktape interpreter. It does not sort:
   Duktape picks pivots at random, which would blur the count of instructions. */
#include <duktape.h>
#include <stdio.h>

static const char script[] =
    "function fib(n) { return n < 2 ? n : fib(n - 1) + fib(n - 2); }\n"
    "var seed = 1, rows = [], words = {}, total = fib(19);\n"
    "for (var i = 0; i < 1500; i++) {\n"
    "  seed = (seed * 1103 + 12345) % 65536;\n"
    "  rows.push({id: i, name: 'w' + seed.toString(36), size: Math.sqrt(seed)});\n"
    "}\n"
    "var text = JSON.stringify(rows);\n"
    "JSON.parse(text).map(function (row) { return row.name; }).forEach(function (name, i) "
    "{\n"
    "  words[name.toUpperCase()] = i;\n"
    "  total = (total * 31 + name.charCodeAt(1)) | 0;\n"
    "});\n"
    "var digits = text.slice(0, 20000).replace(/[a-z]+\\d/g, '$&$&').split(/\\d+/).length;\n"
    "[total, digits, Object.keys(words).length, encodeURIComponent(text).length].join(' ');\n";

int main(void) {
  duk_context *context = duk_create_heap_default();
  int failed = duk_peval_string(context, script);
  puts(duk_safe_to_string(context, -1));
  duk_destroy_heap(context);
  return failed;
}
