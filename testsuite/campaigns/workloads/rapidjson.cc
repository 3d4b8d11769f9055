// Writes, parses and pretty-prints a document with RapidJSON.
#include <cstdio>
#include <rapidjson/document.h>
#include <rapidjson/prettywriter.h>
#include <string>

static std::string make_document() {
  rapidjson::StringBuffer buffer;
  rapidjson::Writer<rapidjson::StringBuffer> writer(buffer);
  writer.StartArray();
  for (unsigned i = 0, seed = 1; i < 5000; i++, seed = seed * 1664525 + 1013904223) {
    writer.StartObject();
    writer.Key("id");
    writer.Uint(seed);
    writer.Key("name");
    writer.String(("caf\xc3\xa9\t" + std::to_string(seed % 9973)).c_str());
    writer.Key("size");
    writer.Double(seed / 977.0);
    writer.EndObject();
  }
  writer.EndArray();
  return buffer.GetString();
}

int main() {
  rapidjson::Document document;
  document.Parse<rapidjson::kParseFullPrecisionFlag | rapidjson::kParseValidateEncodingFlag>(
      make_document().c_str());
  if (document.HasParseError()) return 1;
  double total = 0;
  for (const auto &row : document.GetArray()) total += row["size"].GetDouble();
  rapidjson::StringBuffer buffer;
  rapidjson::PrettyWriter<rapidjson::StringBuffer> writer(buffer);
  document.Accept(writer);
  unsigned hash = 0;
  for (const char *next = buffer.GetString(); *next; next++) hash = hash * 31 + *next;
  std::printf("%a %08x\n", total, hash);
}
