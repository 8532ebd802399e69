// Any bytes must give a sound problem or an InputError, and every message must be safe to print.
#include <algorithm>
#include <cstdint>
#include <cstdlib>
#include <set>
#include <string>
#include <string_view>
#include <utility>

#include "io/read/assemble.hpp"
#include "io/read/formats.hpp"
#include "io/read/unicode.hpp"
#include "kconnect/error.hpp"

#ifndef KCONNECT_FUZZ_FORMAT
#define KCONNECT_FUZZ_FORMAT ""
#endif

namespace {

using namespace kconnect;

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
  return options;
}

}  // namespace

// After a form feed comes a second file, of built links, candidates or served sites.
extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  const std::string bytes(data, data + size);
  const ReadOptions options = options_for(size);
  const char* const target = KCONNECT_FUZZ_FORMAT;
  const std::string_view format = std::string_view(target) == "csv" && size % 16 == 10 ? "matrix" : target;
  reading::Context context{options};
  try {
    const std::size_t split = bytes.find('\f');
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
