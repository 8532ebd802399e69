#include "kconnect/read.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "io/read/assemble.hpp"
#include "io/read/formats/formats.hpp"
#include "io/read/network/where.hpp"
#include "io/read/sources.hpp"
#include "io/read/text/decode.hpp"
#include "io/read/text/unicode.hpp"
#include "kconnect/error.hpp"

namespace kconnect {
namespace reading {
namespace {

void require_choice(std::string_view option, const std::string& value, std::string_view choices) {
  if (value.empty() || is_among(value, choices)) return;
  throw InputError(fmt::format("{} is {}, but must be one of: {}", option, quote(value), choices));
}

void require_sound_options(const ReadOptions& options) {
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
  const bool one_character = delimiter.size() == 1 && is_ascii(delimiter[0]) && delimiter != "\"" && delimiter != "\n";
  if (!delimiter.empty() && !one_character && !is_among(delimiter, "tab \\t space")) {
    throw InputError("--delimiter must be one ASCII character, tab or space");
  }
  require_choice("--duplicates", options.duplicates, "parallel merge");
  require_choice("--join", options.join, "ends vertices crossings");
  require_choice("--line-length", options.line_length, "route straight");
  require_choice("--read-as", options.read_as, "0.1");
  require_sound_conditions(options);
}

void require_one_standard_input(const Sources& sources) {
  const auto is_piped = [](const Source& source) {
    const auto* path = std::get_if<std::filesystem::path>(&source);
    return path != nullptr && *path == "-";
  };
  auto piped = std::ranges::count_if(sources.existing, is_piped) + (is_piped(sources.main) ? 1 : 0);
  for (const auto* source : {&sources.candidates, &sources.serve}) piped += *source && is_piped(**source) ? 1 : 0;
  if (piped > 1) throw InputError("only one file can come from standard input");
}

Network load(const Source& source, Role role, Context& context) {
  context.role = role;
  if (const auto* objects = std::get_if<Objects>(&source)) return read_objects(*objects, context);
  if (const auto* sheet = std::get_if<Sheet>(&source)) {
    Network network = read_cells({sheet->name, sheet->text}, context, sheet->is_map);
    if (!sheet->crs.empty()) network.crs = sheet->crs;
    return network;
  }
  const auto& path = std::get<std::filesystem::path>(source);
  return parse(display_name(path), load_bytes(path), role == Role::network ? lower(context.options.format) : "",
               context);
}

}  // namespace

Input read_sources(const Sources& sources, const ReadOptions& options) {
  require_sound_options(options);
  require_one_standard_input(sources);
  Context context{options};
  Files files{load(sources.main, Role::network, context)};
  for (const Source& source : sources.existing) files.existing.push_back(load(source, Role::built, context));
  if (sources.candidates) files.candidates = load(*sources.candidates, Role::candidates, context);
  if (sources.serve) files.serve = load(*sources.serve, Role::served, context);
  if (sources.needs) files.needs = read_objects(*sources.needs, context);
  return assemble(std::move(files), context);
}

}  // namespace reading

Input read(const std::filesystem::path& path, const ReadOptions& options) {
  reading::Sources sources{path, {options.existing.begin(), options.existing.end()}};
  if (!options.candidates.empty()) sources.candidates = options.candidates;
  if (!options.serve.empty()) sources.serve = options.serve;
  return reading::read_sources(sources, options);
}

}  // namespace kconnect
