#pragma once

#include <optional>
#include <string>
#include <vector>

#include "io/write/names.hpp"
#include "kconnect/check.hpp"
#include "kconnect/problem.hpp"
#include "kconnect/result.hpp"

namespace kconnect::writing {

/// The result of a solve or of a check, in the one form that all formats are written from.
struct Document {
  /// Both keep pointers to their arguments, and throw InputError if the result names a site that the problem lacks.
  Document(const Problem& source, const Result& result, Controls controls);
  Document(const Problem& source, const CheckResult& result, Controls controls);

  const Problem* problem;
  const Result* solved = nullptr;  ///< Exactly one of these two is set.
  const CheckResult* checked = nullptr;

  std::string title;
  std::string unit;
  bool geographic;          ///< If so, x is the longitude and y the latitude: for TSPLIB's GEO too.
  std::string crs;          ///< Empty when unknown.
  std::vector<Site> sites;  ///< With legible, distinct names.
  std::vector<Link> links;  ///< The design, or the links that were checked. No loops.
  std::optional<Witness> witness;
  std::string reason;
  std::vector<int> cut_nodes;
  std::vector<Unmet> unmet;
  std::vector<std::optional<WeakPoint>> guards;  ///< For each of `links`; empty unless the solve was explained.

  [[nodiscard]] const std::string& name(int site) const { return sites[site].name; }
  /// For an element of `links` that is bought, in an explained solve: what it guards, if anything. Else null.
  [[nodiscard]] const std::optional<WeakPoint>* guard(const Link& link) const {
    return guards.empty() || link.existing ? nullptr : &guards[&link - links.data()];
  }
  /// From the link's source to its target; empty for a straight line.
  [[nodiscard]] const std::vector<Point>& route(const Link& link) const;
  /// Its route, else the positions of its ends; empty if one has none.
  [[nodiscard]] std::vector<Point> line(const Link& link) const;

 private:
  Document(const Problem& source, const std::vector<Link>& all_links, Controls controls);
  void require_site(int site) const;
  template <class Failed>
  void require_sites(const Failed& failed) const;
  template <class AnyResult>
  void take_explanation(const AnyResult& result, Controls controls);
};

/// The shortest text that reads back as the same number. Whole numbers have no point or exponent.
std::string exact_number(double value);

}  // namespace kconnect::writing
