#include "proof/certificate.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <initializer_list>
#include <nlohmann/json.hpp>
#include <set>
#include <string_view>
#include <tuple>
#include <utility>

#include "kconnect/error.hpp"

namespace kconnect::proof {
namespace {

using Json = nlohmann::json;

constexpr int plain_format = 1;
constexpr int general_format = 2;
constexpr int deepest_nesting = 16;

// The library's own conversions would wrap a large integer and truncate a fraction.
template <class Value>
Value convert(const Json& json, const char* key) {
  if constexpr (std::is_integral_v<Value>) {
    if (!(json.is_number_unsigned() ? std::in_range<Value>(json.get<std::uint64_t>())
                                    : json.is_number_integer() && std::in_range<Value>(json.get<std::int64_t>()))) {
      throw InputError(fmt::format("\"{}\" needs integers of at most {} bits", key, 8 * sizeof(Value)));
    }
    return json.get<Value>();
  } else {
    Value list{};
    if constexpr (requires { list.resize(0); }) list.resize(json.size());
    if (!json.is_array() || json.size() != list.size()) {
      throw InputError(fmt::format("\"{}\" is not a list of the right shape", key));
    }
    for (std::size_t i = 0; i < list.size(); ++i) list[i] = convert<typename Value::value_type>(json[i], key);
    return list;
  }
}

// A list that is left out is empty.
template <class Value>
void read(const Json& object, const char* key, Value& value) {
  const auto found = object.find(key);
  if (found != object.end()) {
    value = convert<Value>(*found, key);
  } else if (std::is_integral_v<Value>) {
    throw InputError(fmt::format("\"{}\" is missing", key));
  }
}

std::optional<double> read_number(const Json& object, const char* key) {
  if (!object.contains(key)) return std::nullopt;
  if (!object[key].is_number()) throw InputError(fmt::format("\"{}\" is not a number", key));
  return object[key].get<double>();
}

// `words` are in the order of the enumeration.
template <class Enum>
Enum read_word(const Json& object, const char* key, std::initializer_list<std::string_view> words) {
  const auto found = object.find(key);
  const std::string word = found != object.end() && found->is_string() ? found->get<std::string>() : "";
  const auto* position = std::find(words.begin(), words.end(), word);
  if (position == words.end()) throw InputError(fmt::format("\"{}\" is missing, or has an unknown value", key));
  return static_cast<Enum>(position - words.begin());
}

Row read_row(const Json& json) {
  using Type = Row::Type;
  Row row{read_word<Type>(json, "type",
                          {"cut", "partition", "f-partition", "sp-partition", "parity", "entering", "leaving",
                           "one-way", "through", "balance"})};
  if (row.type == Type::f_partition || row.type == Type::parity || row.is_lean()) read(json, "links", row.links);
  if (row.type == Type::parity || row.is_lean()) {
    read(json, "sites", row.sites);
    read(json, "rows", row.rows);
    return row;
  }
  read(json, "failed", row.failed);
  if (row.type == Type::cut || row.is_arc_cut()) {
    read(json, "set", row.parts.emplace_back());
  } else {
    read(json, "parts", row.parts);
  }
  if (row.type == Type::sp_partition) {
    read(json, "graph", row.graph);
    read(json, "gates", row.gates);
  }
  return row;
}

Node read_node(const Json& json) {
  Node node;
  if (const auto steps = json.find("steps"); steps != json.end()) {
    if (!steps->is_array()) throw InputError("\"steps\" is not a list");
    for (const Json& fields : *steps) {
      Step& step = node.steps.emplace_back();
      read(fields, "exponent", step.exponent);
      read(fields, "degrees", step.degrees);
      read(fields, "rows", step.rows);
      read(fields, "branches", step.branches);
    }
  }
  if (const auto fields = json.find("branch"); fields != json.end()) {
    Branch& branch = node.branch.emplace();
    if (fields->contains("link")) {
      read(*fields, "link", branch.link.emplace());
    } else {
      read(*fields, "set", branch.set);
      read(*fields, "at_most", branch.at_most);
    }
  }
  read(json, "children", node.children);
  return node;
}

void check_format(const Json& json) {
  for (const int format : {plain_format, general_format}) {
    if (json == format) return;
  }
  throw InputError(fmt::format("only \"format\": {} and {} can be read", plain_format, general_format));
}

// Each row and node is converted and dropped as soon as it is parsed, so the whole document is never in memory.
Certificate parse(std::istream& text) {
  using Event = Json::parse_event_t;
  Certificate proof;
  std::set<std::string> keys;
  std::string key;
  const Json rest = Json::parse(text, [&](int depth, Event event, Json& json) {
    if (depth > deepest_nesting) throw InputError("it is nested too deeply");
    if (depth == 1 && event == Event::key) {
      key = json.get<std::string>();
      if (!keys.insert(key).second) throw InputError("a key is repeated");
    }
    if (depth == 1 && event == Event::value && key == "format") check_format(json);
    if (depth != 2 || event != Event::object_end) return true;
    if (key == "rows") proof.rows.push_back(read_row(json));
    if (key == "nodes") proof.nodes.push_back(read_node(json));
    return false;
  });
  check_format(rest.contains("format") ? rest["format"] : Json());
  for (const char* list : {"rows", "nodes"}) {
    if (rest.contains(list) && rest[list] != Json::array()) {
      throw InputError(fmt::format("\"{}\" is not a list of objects", list));
    }
  }
  read(rest, "k", proof.requirement.k);
  read(rest, "sites", proof.sites);
  read(rest, "design", proof.design);
  proof.requirement.failures = read_word<Failures>(rest, "failures", {"node", "link"});
  proof.status = read_word<Status>(rest, "status", {"optimal", "feasible", "infeasible", "unknown"});
  proof.cost = read_number(rest, "cost");
  proof.bound = read_number(rest, "bound");
  if (rest.contains("bottleneck")) proof.bottleneck = read_row(rest["bottleneck"]);
  if (rest["format"] == general_format) proof.model = read_word<Certificate::Model>(rest, "model", {"links", "arcs"});
  return proof;
}

}  // namespace

Certificate read_certificate(std::istream& text, const std::string& name) {
  try {
    return parse(text);
  } catch (const InputError& error) {
    throw InputError(fmt::format("{} is not a certificate: {}", name, error.what()));
  } catch (const Json::parse_error& error) {
    const char* fault = text.eof() ? "is truncated: it ends before byte" : "is not JSON: it goes wrong at byte";
    throw InputError(fmt::format("{} {} {}", name, fault, error.byte));
  } catch (const Json::out_of_range&) {
    throw InputError(fmt::format("{} is not a certificate: a number is too large", name));
  } catch (const std::ios_base::failure& error) {
    throw InputError(fmt::format("cannot read {}: {}", name, error.code().message()));
  }
}

}  // namespace kconnect::proof
