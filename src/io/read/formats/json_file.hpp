// A parsed JSON file that knows on which line each site or link starts.
#pragma once

#include <map>
#include <memory>
#include <nlohmann/json_fwd.hpp>
#include <string>
#include <vector>

#include "io/read/network/network.hpp"

namespace kconnect::reading {

using Json = nlohmann::json;

struct JsonItem {
  const Json* value = nullptr;
  int line = 0;
};

class JsonFile {
 public:
  explicit JsonFile(const Text& text);
  JsonFile(const JsonFile&) = delete;
  JsonFile& operator=(const JsonFile&) = delete;
  ~JsonFile();

  [[nodiscard]] const Text& text() const { return *text_; }
  [[nodiscard]] const Json& root() const { return *root_; }
  /// The objects in the root's list of this name, or in the root itself for "". Throws InputError for anything else.
  [[nodiscard]] std::vector<JsonItem> items(const std::string& key) const;

 private:
  void scan(std::string_view content);

  const Text* text_;
  std::unique_ptr<Json> root_;
  std::map<std::string, std::vector<int>, std::less<>> item_lines_;
};

/// Null if `object` is no object, or lacks the key.
const Json& member(const Json& object, const std::string& key);
/// A string, number or truth value as text; empty for null.
std::string scalar_text(const Json& value);
/// It opens each item of a JSON text sequence (RFC 7464).
constexpr char record_separator = '\x1E';
/// If the text is such a sequence, or has an object on each line: the list of its items, each on the line that it had.
std::optional<Text> sequence_as_list(const Text& text);

/// If it is GeoJSON, or in the Open Fibre Data Standard.
std::optional<Network> read_json_map(const JsonFile& json, Context& context);

}  // namespace kconnect::reading
