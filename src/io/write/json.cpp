#include <utility>
#include <vector>

#include "io/write/formats.hpp"
#include "io/write/json_text.hpp"

namespace kconnect::writing {
namespace {

constexpr int json_format_version = 1;

const char* status_word(Status status) {
  switch (status) {
    case Status::optimal:
      return "optimal";
    case Status::feasible:
      return "feasible";
    case Status::infeasible:
      return "infeasible";
    case Status::unknown:
      break;
  }
  return "unknown";
}

const char* failures_word(Failures failures) { return failures == Failures::node ? "node" : "link"; }

Json json_seconds(double seconds) { return json_number(std::round(seconds * 1e6) / 1e6); }

Json found_by_name(const std::vector<Component>& components) {
  Json counts = Json::object();
  for (const Component& component : components) counts[component.name] = component.found;
  return counts;
}

Json json_statistics(const Statistics& statistics) {
  Json components = Json::object();
  for (const auto* group : {&statistics.cuts, &statistics.reductions, &statistics.other}) {
    for (const Component& part : *group) {
      components[part.name] = {{"calls", part.calls}, {"found", part.found}, {"seconds", json_seconds(part.seconds)}};
    }
  }
  Json history = Json::array();
  for (const Progress& step : statistics.history) {
    history.push_back({{"seconds", json_seconds(step.seconds)},
                       {"cost", json_number(step.cost)},
                       {"bound", json_number(step.bound)}});
  }
  return {{"nodes", statistics.nodes},
          {"lp_iterations", statistics.lp_iterations},
          {"root_bound", json_number(statistics.root_bound)},
          {"cuts", found_by_name(statistics.cuts)},
          {"reductions", found_by_name(statistics.reductions)},
          {"components", std::move(components)},
          {"history", std::move(history)}};
}

void add_verdict(Json& json, const Result& result) {
  json["status"] = status_word(result.status);
  json["k"] = result.k;
  json["failures"] = failures_word(result.failures);
  json["cost"] = json_number(result.cost);
  json["bound"] = json_number(result.bound);
  json["gap"] = json_number(result.gap);
  json["seconds"] = json_seconds(result.seconds);
  if (result.largest_k) json["largest_k"] = *result.largest_k;
}

void add_verdict(Json& json, const CheckResult& result) {
  json["holds"] = result.holds;
  json["k"] = json_number(result.k);
  json["failures"] = failures_word(result.failures);
  json["connectivity"] = result.connectivity;
}

Json json_witness(const Document& document, const Witness& witness) {
  return {{"failed_nodes", named(document, witness.failed_nodes)},
          {"failed_links", named(document, witness.failed_links)},
          {"cut_off", named(document, witness.cut_off)}};
}

Json json_unmet(const Document& document, const std::vector<Unmet>& unmet) {
  Json list = Json::array();
  for (const auto& [site, need, witness] : unmet) {
    list.push_back({{"site", document.name(site)}, {"need", need}, {"witness", json_witness(document, witness)}});
  }
  return list;
}

void add_routes(Json& json, const Document& document, const Routes& routes) {
  Json paths = Json::array();
  Json lengths = Json::array();
  for (const std::vector<int>& path : routes.paths) paths.push_back(named(document, path));
  for (const double length : routes.lengths) lengths.push_back(json_number(length));
  json["routes"] = std::move(paths);
  json["route_lengths"] = std::move(lengths);
  json["route_cut"] = routes.cut ? json_witness(document, *routes.cut) : Json();
}

void add_explanation(Json& json, const Document& document) {
  if (document.witness) json["witness"] = json_witness(document, *document.witness);
  if (document.problem->best_effort) json["unmet"] = json_unmet(document, document.unmet);
  if (!document.reason.empty()) json["reason"] = document.reason;
  json["cut_nodes"] = named(document, document.cut_nodes);
  if (document.checked == nullptr) return;
  json["bridges"] = named(document, document.checked->bridges);
  json["weak_points"] = json_weak_points(document, document.checked->weak_points);
  if (document.checked->routes) add_routes(json, document, *document.checked->routes);
}

void add_network(Json& json, const Document& document) {
  if (!document.title.empty()) json["name"] = document.title;
  if (!document.unit.empty()) json["unit"] = document.unit;
  json["geographic"] = document.geographic;
  if (!document.crs.empty()) json["crs"] = document.crs;
  Json sites = Json::array();
  for (const Site& site : document.sites) {
    Json fields = json_site(site);
    if (site.position) {
      fields["x"] = json_number(site.position->x);
      fields["y"] = json_number(site.position->y);
      if (site.position->z != 0) fields["z"] = json_number(site.position->z);
    }
    sites.push_back(std::move(fields));
  }
  json["sites"] = std::move(sites);
  Json links = Json::array();
  for (const Link& link : document.links) links.push_back(json_link(document, link));
  json["links"] = std::move(links);
}

}  // namespace

std::string to_json(const Document& document) {
  Json json = json_object(28);
  json["format"] = json_format_version;
  if (document.solved != nullptr) add_verdict(json, *document.solved);
  if (document.checked != nullptr) add_verdict(json, *document.checked);
  add_explanation(json, document);
  add_network(json, document);
  if (document.solved != nullptr) json["statistics"] = json_statistics(document.solved->statistics);
  return json_lines(json);
}

}  // namespace kconnect::writing
