#include "kconnect/read.hpp"

#include <algorithm>

#include "io/read/assemble.hpp"
#include "io/read/decode.hpp"
#include "io/read/formats.hpp"
#include "io/read/unicode.hpp"
#include "kconnect/error.hpp"

namespace kconnect {
namespace {

void require_sound_options(const std::filesystem::path& path, const ReadOptions& options) {
  using reading::is_among;
  using reading::quote;
  if (options.complete && options.augment) {
    throw InputError("--complete ignores the input's links and --augment keeps them: choose one");
  }
  if (!is_among(options.metric, "file euclidean rounded great-circle unit")) {
    throw InputError("unknown metric " + quote(options.metric) +
                     "; choose file, euclidean, rounded, great-circle or unit");
  }
  if (!(options.max_length >= 0)) throw InputError("--max-length must be a number, at least 0");
  if (!options.decimal.empty() && !is_among(options.decimal, ". ,")) throw InputError("--decimal must be . or ,");
  const std::string& delimiter = options.delimiter;
  const bool one_character =
      delimiter.size() == 1 && reading::is_ascii(delimiter[0]) && delimiter != "\"" && delimiter != "\n";
  if (!delimiter.empty() && !one_character && !is_among(delimiter, "tab \\t space")) {
    throw InputError("--delimiter must be one ASCII character, tab or space");
  }
  const auto from_standard_input = std::count(options.existing.begin(), options.existing.end(), "-") +
                                   (path == "-" ? 1 : 0) + (options.candidates == "-" ? 1 : 0);
  if (from_standard_input > 1) throw InputError("only one file can come from standard input");
}

}  // namespace

Input read(const std::filesystem::path& path, const ReadOptions& options) {
  require_sound_options(path, options);
  reading::Context context{options};
  const auto load = [&](const std::filesystem::path& file, const std::string& format) {
    return reading::parse(reading::display_name(file), reading::load_bytes(file), reading::lower(format), context);
  };
  reading::Files files{load(path, options.format)};
  for (const std::filesystem::path& file : options.existing) files.existing.push_back(load(file, ""));
  if (!options.candidates.empty()) files.candidates = load(options.candidates, "");
  return reading::assemble(std::move(files), context);
}

}  // namespace kconnect
