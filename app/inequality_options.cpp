#include "inequality_options.hpp"

#include <fmt/core.h>

#include <charconv>
#include <cmath>
#include <vector>

#include "kconnect/error.hpp"

namespace kconnect::cli {
namespace {

using Family = Inequality::Family;

/// Where `mark` stands without a backslash before it.
std::vector<std::size_t> bare_marks(const std::string& text, char mark) {
  std::vector<std::size_t> positions;
  for (std::size_t i = 0; i < text.size(); i += text[i] == '\\' ? 2 : 1) {
    if (text[i] == mark) positions.push_back(i);
  }
  return positions;
}

std::string without_margins(const std::string& text) {
  const std::size_t first = text.find_first_not_of(' ');
  return first == std::string::npos ? "" : text.substr(first, text.find_last_not_of(' ') + 1 - first);
}

std::vector<std::string> items_between(const std::string& text, char mark) {
  std::vector<std::string> items;
  std::size_t start = 0;
  for (const std::size_t end : bare_marks(text, mark)) {
    items.push_back(without_margins(text.substr(start, end - start)));
    start = end + 1;
  }
  items.push_back(without_margins(text.substr(start)));
  return items;
}

/// Removes what follows the last bare `mark`, and returns it.
std::optional<std::string> take_suffix(std::string& text, char mark) {
  const std::vector<std::size_t> positions = bare_marks(text, mark);
  if (positions.empty()) return std::nullopt;
  std::string suffix = without_margins(text.substr(positions.back() + 1));
  text.resize(positions.back());
  return suffix;
}

double finite_number(const std::string& text) {
  double number = 0;
  const auto [end, error] = std::from_chars(text.data(), text.data() + text.size(), number);
  if (error == std::errc() && end == text.data() + text.size() && std::isfinite(number)) return number;
  throw InputError(fmt::format("'{}' is not a number", text));
}

/// The sites of this name or, if there are none, of this label.
std::vector<int> sites_called(const Problem& problem, const std::string& escaped) {
  const std::string text = without_margins(escaped);
  std::string name;
  for (std::size_t i = 0; i < text.size(); ++i) name += text[text[i] == '\\' && i + 1 < text.size() ? ++i : i];
  std::vector<int> found;
  for (const auto field : {&Site::name, &Site::label}) {
    for (int site = 0; !name.empty() && site < static_cast<int>(problem.sites.size()); ++site) {
      if (problem.sites[site].*field == name) found.push_back(site);
    }
    if (!found.empty()) break;
  }
  return found;
}

std::vector<int> parse_sites(const Problem& problem, const std::string& text) {
  std::vector<int> sites;
  for (const std::string& name : items_between(text, ',')) {
    const std::vector<int> found = sites_called(problem, name);
    if (found.size() != 1)
      throw InputError(fmt::format("{} site is called '{}'", found.empty() ? "no" : "more than one", name));
    sites.push_back(found[0]);
  }
  return sites;
}

// Names may hold hyphens themselves, so each hyphen is tried.
LinkRef parse_link(const Problem& problem, std::string text) {
  const auto copy = take_suffix(text, '#');
  std::vector<LinkRef> readings;
  for (const std::size_t hyphen : bare_marks(text, '-')) {
    for (const int source : sites_called(problem, text.substr(0, hyphen))) {
      for (const int target : sites_called(problem, text.substr(hyphen + 1))) readings.push_back({source, target});
    }
  }
  if (readings.empty()) throw InputError(fmt::format("'{}' is not two sites with a hyphen between them", text));
  if (readings.size() > 1) throw InputError(fmt::format("'{}' can be read as more than one pair of sites", text));
  if (copy) readings[0].copy = static_cast<int>(whole_number(*copy, 0));
  return readings[0];
}

std::pair<int, int> parse_part_pair(const std::string& text) {
  const std::vector<std::string> ends = items_between(text, '-');
  if (ends.size() != 2) throw InputError(fmt::format("'{}' is not a pair of part numbers, such as 0-1", text));
  return {static_cast<int>(whole_number(ends[0], 0)), static_cast<int>(whole_number(ends[1], 0))};
}

}  // namespace

void InequalityOptions::declare(Syntax& syntax) {
  const auto family = [this](Family chosen) {
    return [this, chosen](const std::string& text) {
      if (family_) throw InputError("only one inequality can be examined at a time");
      family_ = chosen;
      body_ = text;
    };
  };
  const auto side = [this](double sign) {
    return [this, sign](const std::string& text) {
      if (rhs_) throw InputError("the inequality has a right-hand side already");
      rhs_ = finite_number(text);
      sign_ = sign;
    };
  };
  const auto store = [](std::optional<std::string>& target) { return [&](const std::string& text) { target = text; }; };
  syntax.group("An inequality to examine");
  syntax.option("--cut", "SITES", "The cut around these sites, as in a,b,c", family(Family::cut));
  syntax.option("--f-partition", "PARTS", "As in 'a,b|c|d'; the other sites form V0", family(Family::f_partition));
  syntax.option("--f-links", "LINKS", "Its set F, as in a-x,c-y", store(f_links_));
  syntax.option("--sp-partition", "PARTS", "As in 'a,b|c|d'; the other sites form part 0",
                family(Family::sp_partition));
  syntax.option("--graph", "PAIRS", "Lifts it by distances in this graph of parts, as in 0-1,1-2,2-3", store(graph_));
  syntax.option("--failed", "SITES", "The failed sites Z of any of these: a cut becomes a node cut", store(failed_));
  syntax.option("--coefficients", "TERMS", "Any inequality, as in a-b,a-c:2,b-c:-0.5", family(Family::coefficients));
  syntax.option("--at-least", "NUMBER", "Its right-hand side", side(1));
  syntax.option("--at-most", "NUMBER", "Or this", side(-1));
}

std::optional<Inequality> InequalityOptions::resolve(const Problem& problem) const {
  if ((family_ == Family::coefficients) != rhs_.has_value()) {
    throw InputError("--coefficients and one of --at-least and --at-most go together");
  }
  if (!family_) {
    if (failed_ || f_links_ || graph_) throw InputError("--failed, --f-links and --graph need a cut or a partition");
    return std::nullopt;
  }
  Inequality inequality{*family_};
  if (rhs_) {
    inequality.at_least = sign_ * *rhs_;
    for (std::string term : items_between(body_, ',')) {
      const double coefficient = finite_number(take_suffix(term, ':').value_or("1"));
      inequality.terms.push_back({parse_link(problem, term), sign_ * coefficient});
    }
  } else {
    for (const std::string& part : items_between(body_, '|')) inequality.parts.push_back(parse_sites(problem, part));
  }
  if (failed_) inequality.failed = parse_sites(problem, *failed_);
  if (f_links_) {
    for (const std::string& link : items_between(*f_links_, ',')) inequality.links.push_back(parse_link(problem, link));
  }
  if (graph_) {
    for (const std::string& pair : items_between(*graph_, ',')) inequality.graph.push_back(parse_part_pair(pair));
  }
  return inequality;
}

}  // namespace kconnect::cli
