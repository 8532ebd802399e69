#include <fmt/format.h>

#include <cstddef>
#include <string_view>
#include <vector>

#include "io/write/formats.hpp"

namespace kconnect::writing {
namespace {

/// Leading apostrophes are looked past, so that the reader can tell the one that we add from those of the name.
bool starts_like_formula(std::string_view name) {
  const std::size_t first = name.find_first_not_of('\'');
  return first != std::string_view::npos && std::string_view("=+-@\t\r").find(name[first]) != std::string_view::npos;
}

std::string csv_cell(const std::string& name) {
  std::string text = starts_like_formula(name) ? '\'' + name : name;
  // Other delimiters are quoted too: a spreadsheet that splits at one must not find a formula behind it.
  if (text.find_first_of(",;|\"\t\n") == std::string::npos && text.front() != '#' && !text.ends_with('\'')) return text;
  std::string quoted = "\"";
  for (const char c : text) quoted.append(c == '"' ? 2 : 1, c);
  return quoted + '"';
}

/// The cells `guards` and `harm`, each after its comma.
std::string guard_cells(const Document& document, const Link& link) {
  const auto* guard = document.guard(link);
  if (guard == nullptr) return ",,";
  if (!*guard) return ",nothing,0";
  const auto& [sites, links, harm] = **guard;
  std::vector<std::string> failed;
  failed.reserve(sites.size() + links.size());
  for (const int site : sites) failed.push_back("site " + document.name(site));
  for (const auto& [a, b] : links) failed.push_back(fmt::format("link {} - {}", document.name(a), document.name(b)));
  const std::string cell = failed.empty() ? "no failure" : fmt::format("{}", fmt::join(failed, "; "));
  return fmt::format(",{},{}", csv_cell(cell), exact_number(harm));
}

}  // namespace

std::string to_csv(const Document& document) {
  const bool explained = !document.guards.empty();
  std::string text = fmt::format("source,target,cost,existing{}\n", explained ? ",guards,harm" : "");
  std::vector<bool> linked(document.sites.size());
  for (const Link& link : document.links) {
    text += fmt::format("{},{},{},{}{}\n", csv_cell(document.name(link.source)), csv_cell(document.name(link.target)),
                        exact_number(link.cost), link.existing ? 1 : 0, explained ? guard_cells(document, link) : "");
    linked[link.source] = linked[link.target] = true;
  }
  // Without its own row a lone site would vanish, and the network would read back better connected than it is.
  for (std::size_t site = 0; site < linked.size(); ++site) {
    if (!linked[site]) text += csv_cell(document.sites[site].name) + (explained ? ",,,,,\n" : ",,,\n");
  }
  return text;
}

}  // namespace kconnect::writing
