// Verdicts and polytopes as JSON. docs/certificates.md and docs/polytope.md list the keys.
#include <array>
#include <utility>

#include "io/write/json_text.hpp"
#include "io/write/names.hpp"
#include "kconnect/error.hpp"
#include "kconnect/polytope.hpp"
#include "kconnect/verify.hpp"

namespace kconnect {
namespace {

using writing::Json;
using writing::json_number;
using Names = std::vector<std::string>;

Json analysis_heading(int k, Failures failures) {
  return {{"format", 1}, {"k", k}, {"failures", failures == Failures::node ? "node" : "link"}};
}

Json named_link(const Names& names, const LinkRef& link) {
  for (const int site : {link.source, link.target}) {
    if (site < 0 || std::cmp_greater_equal(site, names.size())) throw InputError("the polytope is of another problem");
  }
  Json fields{{"source", names[link.source]}, {"target", names[link.target]}};
  if (link.copy != 0) fields["copy"] = link.copy;
  return fields;
}

Json named_links(const Names& names, const std::vector<LinkRef>& links) {
  Json list = Json::array();
  for (const LinkRef& link : links) list.push_back(named_link(names, link));
  return list;
}

void add_face(Json& json, const Names& names, const Face& face) {
  json["valid"] = face.valid;
  json["facet"] = face.facet;
  json["face_dimension"] = json_number(face.dimension);
  if (!face.valid) json["violated_by"] = named_links(names, face.violated_by);
  if (const auto& conditions = face.conditions) {
    json["conditions"] = {{"assumption", conditions->assumption},
                          {"theorem_3_2", conditions->theorem_3_2},
                          {"theorem_3_4", conditions->theorem_3_4}};
  }
  Json terms = Json::array();
  for (const Term& term : face.terms) {
    terms.push_back(named_link(names, term.link));
    terms.back()["coefficient"] = json_number(term.coefficient);
  }
  json["terms"] = std::move(terms);
  json["at_least"] = json_number(face.at_least);
}

}  // namespace

std::string to_json(const Verdict& verdict) {
  constexpr std::array statuses{"optimal", "feasible", "infeasible", "unknown"};
  Json json = analysis_heading(verdict.k, verdict.failures);
  json["verified"] = verdict.verified;
  if (!verdict.verified) json["reason"] = verdict.reason;
  json["status"] = verdict.status ? Json(statuses.at(static_cast<std::size_t>(*verdict.status))) : Json();
  json["cost"] = json_number(verdict.cost);
  json["bound"] = json_number(verdict.bound);
  json["seconds"] = json_number(std::round(verdict.seconds * 1e6) / 1e6);
  return writing::json_lines(json);
}

std::string to_json(const Problem& problem, const Polytope& polytope) {
  const Names names = writing::distinct_names(problem.sites, writing::Controls::keep);
  const int upper_facets = std::max(polytope.dimension, 0);
  Json json = analysis_heading(polytope.k, polytope.failures);
  json["variables"] = polytope.variables;
  json["dimension"] = polytope.dimension;
  json["upper_bound_facets"] = upper_facets;
  json["lower_bound_facets"] = upper_facets - static_cast<int>(polytope.critical.size());
  json["essential"] = named_links(names, polytope.essential);
  json["critical"] = named_links(names, polytope.critical);
  if (polytope.face) add_face(json, names, *polytope.face);
  return writing::json_lines(json);
}

}  // namespace kconnect
