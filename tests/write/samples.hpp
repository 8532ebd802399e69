#pragma once

#include <string>
#include <vector>

#include "kconnect/check.hpp"
#include "kconnect/problem.hpp"
#include "kconnect/result.hpp"

namespace kconnect::testing {

inline const std::vector<std::string> all_formats{"json", "csv", "geojson", "graphml", "dot", "svg", "html"};

/// Names that mean something in one of the formats. All are valid UTF-8, and free of exotic control characters.
inline const std::vector<std::string> awkward_names{"</script><script>alert(1)</script>",
                                                    "<!--",
                                                    "]]>",
                                                    "a&amp;b",
                                                    "\"quoted\"",
                                                    "back\\slash\\",
                                                    "\\N",
                                                    "{{script}}",
                                                    "=1+1",
                                                    "+49",
                                                    "-5",
                                                    "@SUM(A1)",
                                                    "'=x",
                                                    "''=x",
                                                    "'plain",
                                                    "a,b",
                                                    "a;=b",
                                                    "tab\tinside",
                                                    "two\nlines",
                                                    "#hash",
                                                    "007",
                                                    "7",
                                                    "7.0",
                                                    "null",
                                                    "Zürich",
                                                    "zürich",
                                                    "東京",
                                                    "🛰",
                                                    "source",
                                                    "a -- b",
                                                    "<b>bold</b>"};

/// A built ring through sites of these names, near the equator.
inline Problem ring_of(const std::vector<std::string>& names) {
  Problem problem;
  problem.geographic = true;
  problem.metric = Metric::great_circle;
  const auto n = static_cast<int>(names.size());
  for (int i = 0; i < n; ++i) {
    problem.sites.push_back({names[i], "", Point{0.1 * i, 1.0 / (i + 3)}});
    problem.links.push_back({i, (i + 1) % n, 1.0 / (i + 1), true});
  }
  return problem;
}

/// Two built triangles that share site c, a candidate b-e of cost 4, and a site without coordinates (e).
inline Problem bow_tie() {
  Problem problem;
  problem.name = "Bow tie";
  problem.unit = "km";
  problem.sites = {{"a", "Alpha", Point{0, 0}},
                   {"b", "", Point{0, 2}},
                   {"c", "", Point{1.5, 1}},
                   {"d", "", Point{3, 0}},
                   {"e", "", std::nullopt}};
  problem.links = {{0, 1, 2, true}, {1, 2, 1.5, true}, {0, 2, 1.5, true}, {2, 3, 1.5, true},
                   {3, 4, 2, true}, {2, 4, 1.5, true}, {1, 4, 4, false}};
  return problem;
}

/// The result of a solve that takes every listed link.
inline Result taking_all(const Problem& problem) {
  Result result;
  result.status = Status::optimal;
  result.k = 2;
  result.links = problem.links;
  double cost = 0;
  for (const Link& link : problem.links) cost += link.existing ? 0 : link.cost;
  result.cost = result.bound = cost;
  result.gap = 0;
  return result;
}

}  // namespace kconnect::testing
