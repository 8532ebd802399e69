// Names reach the page only inside three JSON blocks, and the scripts show them only as text.
#include <array>
#include <cstddef>
#include <map>
#include <string_view>
#include <utility>

#include "graph/explanation.hpp"
#include "graph/survival.hpp"
#include "io/report/assets.hpp"
#include "io/write/formats.hpp"
#include "io/write/json_text.hpp"
#include "io/write/picture.hpp"

namespace kconnect::writing {
namespace {

/// Without a '<', nothing in the block can end its element or open a comment.
std::string script_block(const std::string& json) {
  std::string safe;
  for (const char c : json) safe += c == '<' ? std::string_view("\\u003c") : std::string_view(&c, 1);
  return safe;
}

Json json_spots(const std::vector<Spot>& spots) {
  Json list = Json::array();
  for (const Spot& spot : spots) list.push_back({json_number(spot.real()), json_number(spot.imag())});
  return list;
}

/// What network.js needs beyond the result's own JSON.
std::string picture_json(const Picture& picture) {
  constexpr std::array kinds{"mercator", "plane", "schematic"};
  constexpr std::array roles{"built", "bought", "candidate", "unused"};
  Json links = Json::array();
  for (const DrawnLink& drawn : picture.links) {
    links.push_back({drawn.link.source, drawn.link.target, json_number(drawn.link.cost),
                     roles.at(static_cast<std::size_t>(drawn.role)), drawn.lane, drawn.failed,
                     json_spots(drawn.bends)});
  }
  return json_lines({{"title", picture.title},
                     {"verdict", picture.verdict},
                     {"kind", kinds.at(static_cast<std::size_t>(picture.layout.kind))},
                     {"captions", picture.captions},
                     {"guessed", picture.layout.guessed},
                     {"spots", json_spots(picture.layout.spots)},
                     {"links", std::move(links)}});
}

/// A plan's weak points and guards, which its result need not hold. "Before" is what is built, if anything is.
void add_plan(Json& json, const Document& document, int k) {
  const Problem& problem = *document.problem;
  const Failures failures = document.solved->failures;
  json["weak_points"] = json_weak_points(document, find_weak_points(problem, document.links, k, failures));
  std::vector<Link> built = document.links;
  std::erase_if(built, [](const Link& link) { return !link.existing; });
  if (!built.empty()) json["weak_before"] = json_weak_points(document, find_weak_points(problem, built, k, failures));
  // Guards that nobody asked for must not delay a large report: each can take a pass over the network.
  constexpr std::size_t most_steps = 50'000'000;
  const std::size_t steps = (document.links.size() - built.size()) * (document.links.size() + problem.sites.size());
  if (document.guards.empty() && steps > most_steps) return;
  json["guards"] = Json::array();
  for (const auto& guard :
       document.guards.empty() ? find_guards(problem, document.links, k, failures) : document.guards) {
    json["guards"].push_back(guard ? json_weak_point(document, *guard) : Json());
  }
}

/// What each site needs, and what the page shows of a plan or of routes.
std::string requirement_json(const Document& document) {
  const Problem& problem = *document.problem;
  const Result* const solved = document.solved;
  const int k = solved == nullptr ? document.checked->default_need
                : solved->cost    ? default_need(problem, *solved)
                                  : solved->k;
  Json sites = Json::array();
  for (const Site& site : problem.sites) {
    sites.push_back({site.need.value_or(k), json_number(site.weight), site.supply ? 1 : 0, site.reliable ? 1 : 0});
  }
  Json json = json_object(5);
  json["sites"] = std::move(sites);
  if (solved != nullptr && solved->cost) add_plan(json, document, k);
  if (solved == nullptr && document.checked->routes) {
    const Routes& routes = *document.checked->routes;
    json["route_ends"] = named(document, routes.to ? std::vector{routes.from, *routes.to} : std::vector{routes.from});
  }
  return json_lines(json);
}

/// In one pass, so that a name which looks like a slot is never taken for one.
std::string fill_slots(std::string_view page, const std::map<std::string_view, std::string_view>& slots) {
  std::string text;
  for (std::size_t open = page.find("{{"); open != std::string_view::npos; open = page.find("{{")) {
    const std::size_t close = page.find("}}", open);
    text += page.substr(0, open);
    text += slots.at(page.substr(open + 2, close - open - 2));
    page.remove_prefix(close + 2);
  }
  return text += page;
}

}  // namespace

std::string to_html(const Document& document) {
  const Picture picture(document);
  return fill_slots(assets::page, {{"style", assets::style},
                                   {"script", assets::script},
                                   {"land", picture.layout.kind == LayoutKind::mercator ? assets::land : ""},
                                   {"result", script_block(to_json(document))},
                                   {"requirement", script_block(requirement_json(document))},
                                   {"picture", script_block(picture_json(picture))}});
}

}  // namespace kconnect::writing
