#include <algorithm>
#include <utility>

#include "io/read/formats/json_file.hpp"

namespace kconnect::reading {

std::optional<Text> sequence_as_list(const Text& text) {
  std::string_view rest = trim(text.content);
  const bool separated = rest.starts_with(record_separator);
  if (!separated) {
    const std::string_view first = trim(take_line(rest));
    if (!first.starts_with('{') || !first.ends_with('}') || !trim(rest).starts_with('{')) return std::nullopt;
  }
  Text list{text.file, "["};
  bool any = false;
  for (rest = text.content; !rest.empty();) {
    const std::string_view item = rest.substr(0, rest.find(separated ? record_separator : '\n'));
    rest.remove_prefix(std::min(item.size() + 1, rest.size()));
    if (!trim(item).empty() && std::exchange(any, true)) list.content += ',';
    list.content += item;
    if (!separated) list.content += '\n';
  }
  list.content += ']';
  return list;
}

}  // namespace kconnect::reading
