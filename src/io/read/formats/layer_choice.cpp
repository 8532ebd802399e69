#include "io/read/formats/layer_choice.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "io/read/text/unicode.hpp"

namespace kconnect::reading {
namespace {

std::vector<std::string> layers_wanted(std::string_view option) {
  std::vector<std::string> keys;
  while (!option.empty()) {
    const std::string_view name = option.substr(0, option.find(','));
    keys.push_back(loose_key(trim(name)));
    option.remove_prefix(std::min(name.size() + 1, option.size()));
  }
  return keys;
}

}  // namespace

std::vector<std::size_t> chosen_layers(const std::vector<std::string>& names, Context& context) {
  const std::vector<std::string> wanted = layers_wanted(context.options.layer);
  std::vector<std::size_t> chosen;
  for (std::size_t i = 0; i < names.size(); ++i) {
    context.layers_seen.push_back(names[i]);
    if (std::ranges::count(wanted, loose_key(names[i])) > 0 || (!wanted.empty() && names[i] == context.options.layer)) {
      chosen.push_back(i);
    }
  }
  return chosen;
}

void refuse_layer_choice(std::string_view file, const std::vector<std::string>& names, const Context& context) {
  if (names.empty()) fail(file, 0, "there is no layer in it");
  const std::string& given = context.options.layer;
  fail(file, 0,
       fmt::format("{}its layers are {}; choose with --layer, with a comma between several",
                   given.empty() ? "" : fmt::format("there is no layer {}: ", quote(given)), quote_some(names, 30)));
}

void require_named_layers(const Context& context, std::string_view file) {
  const std::vector<std::string>& seen = context.layers_seen;
  if (std::ranges::count(seen, context.options.layer) > 0) return;
  for (const std::string& key : layers_wanted(context.options.layer)) {
    if (std::ranges::any_of(seen, [&](const std::string& name) { return loose_key(name) == key; })) continue;
    fail(file, 0,
         fmt::format("no layer {} was found for --layer{}", quote(key),
                     seen.empty() ? "" : "; there are " + quote_some(seen, 30)));
  }
}

}  // namespace kconnect::reading
