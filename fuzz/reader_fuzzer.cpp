// Any bytes must give a sound problem or an InputError, and every message must be safe to print.
#include <algorithm>
#include <cstdint>
#include <cstdlib>
#include <set>
#include <string>
#include <string_view>
#include <utility>

#include "io/read/assemble.hpp"
#include "io/read/formats/formats.hpp"
#include "io/read/text/unicode.hpp"
#include "kconnect/error.hpp"

#ifndef KCONNECT_FUZZ_TARGET
#define KCONNECT_FUZZ_TARGET "any"
#endif

namespace {

using namespace kconnect;

constexpr std::string_view fuzz_target = KCONNECT_FUZZ_TARGET;

void require(bool condition) {
  if (!condition) std::abort();
}

void require_printable(std::string_view message) {
  require(reading::is_utf8(message));
  require(std::none_of(message.begin(), message.end(), [](unsigned char c) { return c < ' '; }));
}

void require_sound(const Input& input) {
  std::set<std::string_view> names;
  for (const Site& site : input.problem.sites) require(!site.name.empty() && names.insert(site.name).second);
  for (const Link& link : input.problem.links) require(link.source != link.target);
  require_printable(input.summary);
  for (const std::string& warning : input.warnings) require_printable(warning);
}

// The length chooses the options, so that every input stays an ordinary file.
ReadOptions options_for(std::size_t size) {
  ReadOptions options;
  options.need_costs = size % 16 != 0;
  options.augment = size % 16 == 1;
  options.complete = size % 16 == 2;
  if (size % 16 == 3) options.metric = "great-circle";
  if (size % 16 == 4) options.max_length = 10;
  if (size % 16 == 5) options.name_column = "label";
  if (size % 16 == 6) options.cost_column = "none";
  if (size % 16 == 7) options.encoding = "shift_jis";
  if (size % 16 == 8) options.decimal = ",";
  if (size % 16 == 9) {
    options.source_column = "1";
    options.target_column = "2";
  }
  if (size % 7 == 1) options.where = {"type!=pump", "status=open,live"};
  if (size % 7 == 2) options.duplicates = "merge";
  if (size % 7 == 3) options.circuits_column = "circuits";
  if (size % 7 == 4) options.k_column = "need";
  options.reinforce = size % 7 == 5;
  if (size % 5 == 1) options.join = "vertices";
  if (size % 5 == 2) options.join = "crossings";
  if (size % 11 < 3) options.snap = size % 11 == 0 ? "0.5" : "5m";
  return options;
}

// Empty where the format is to be recognised.
std::string_view format_for(std::size_t size) {
  if (reading::is_among(fuzz_target, "any gzip")) return "";
  if (fuzz_target == "sequence") return "json";
  if (reading::is_among(fuzz_target, "crs wkt")) return "csv";
  return fuzz_target == "csv" && size % 16 == 10 ? "matrix" : fuzz_target;
}

// Some parsers see only a part of a file, so the rest is put around the bytes.
std::string file_of(const std::string& bytes) {
  if (fuzz_target == "crs") return "name,x,y\na,8,47\nb,9,48\n";
  if (fuzz_target != "wkt") return bytes;
  std::string table = "geometry\n";
  for (std::string_view rest = bytes; !rest.empty();)
    table.append("\"").append(reading::take_line(rest)).append("\"\n");
  return table;
}

}  // namespace

// GDAL has fuzzers of its own.
extern "C" int LLVMFuzzerInitialize(int* /*argc*/, char*** /*argv*/) { return setenv("KCONNECT_GDAL", "none", 1); }

// After a form feed comes a second file, of built links, candidates or served sites.
extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  const std::string bytes = file_of({data, data + size});
  ReadOptions options = options_for(size);
  if (fuzz_target == "crs") options.crs.assign(data, data + size);
  const std::string_view format = format_for(size);
  reading::Context context{options};
  try {
    const std::size_t split = fuzz_target == "gzip" ? std::string::npos : bytes.find('\f');
    reading::Files files{reading::parse("main", bytes.substr(0, split), format, context)};
    if (split != std::string::npos && size % 3 == 1) {
      context.role = reading::Role::served;
      files.serve = reading::parse("second", bytes.substr(split + 1), "", context);
    } else if (split != std::string::npos) {
      files.candidates = reading::parse("second", bytes.substr(split + 1), format, context);
      if (size % 3 == 0) files.existing.push_back(*std::exchange(files.candidates, std::nullopt));
    }
    require_sound(reading::assemble(std::move(files), context));
  } catch (const InputError& error) {
    require_printable(error.what());
  }
  return 0;
}
