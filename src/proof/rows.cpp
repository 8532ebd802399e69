#include "proof/rows.hpp"

#include <algorithm>
#include <limits>
#include <set>
#include <utility>

#include "model/orientation.hpp"
#include "proof/graphs.hpp"

namespace kconnect::proof {
namespace {

constexpr int in_no_part = -1;
constexpr int deepest_parity = 64;
constexpr std::size_t most_remembered_entries = std::size_t{1} << 25;

template <class Value>
bool all_distinct(std::vector<Value> values) {
  std::sort(values.begin(), values.end());
  return std::adjacent_find(values.begin(), values.end()) == values.end();
}

void check_graph(const Row& row, const Requirement& requirement) {
  const auto p = static_cast<int>(row.parts.size());
  std::set<std::pair<int, int>> edges;
  for (const auto& [i, j] : row.graph) {
    require(i != j && std::min(i, j) >= 0 && std::max(i, j) <= p, "{}-{} is not a pair of parts", i, j);
    edges.insert(std::minmax(i, j));
  }
  const Graph graph = graph_of(p + 1, row.graph);
  const std::vector<int> distance = hops(graph, 0, 0);
  require(std::count(distance.begin(), distance.end(), -1) == 0, "the graph is not connected");
  require(is_series_parallel(graph), "the graph is not series-parallel");
  require(row.gates.empty() || requirement.nodes_fail(), "gates need node failures");
  for (const auto& [site, i, j] : row.gates) {
    require(edges.contains(std::minmax(i, j)), "gate {} is not on an edge of the graph", site);
  }
}

// The distance from V0, by the triangle inequality.
Rows::Shares shares_of_parts(const Row& row) {
  const std::size_t p = row.parts.size();
  const bool lifted = row.type == Row::Type::sp_partition;
  const std::vector<int> distance = lifted ? hops(graph_of(p + 1, row.graph), 0, 0) : std::vector<int>();
  Rows::Shares shares;
  for (std::size_t i = 1; i <= p; ++i) {
    for (const int site : row.parts[i - 1]) shares.emplace_back(site, lifted ? distance[i] : 1);
  }
  for (const auto& [site, i, j] : row.gates) shares.emplace_back(site, std::min(distance[i], distance[j]));
  return shares;
}

/// For an arc cut, these are the coefficients of the lanes that lead out of its set.
Rows::Shares shares_with_needs(const Instance& instance, const Row& row) {
  if (row.is_lean()) {
    Rows::Shares shares = lean_sum(instance, row).degrees;
    std::erase_if(shares, [](const auto& share) { return share.second < 0; });
    return shares;
  }
  const Lanes lanes(instance.requirement());
  Rows::Shares shares;
  for (const int site : row.parts[0]) {
    shares.emplace_back(row.type == Row::Type::leaving ? site : lanes.head(site), lanes.arc_weight());
    if (lanes.has_rings()) shares.emplace_back(lanes.ring_site(site), 1);
  }
  return shares;
}

}  // namespace

Rows::Rows(const Instance& instance) : instance_(instance), named_in_(instance.size()), part_(instance.size()) {
  for (const Edge& edge : instance.fixed()) fixed_.emplace(edge.id, edge);
}

Edge Rows::link(EdgeId id) const {
  if (const auto found = fixed_.find(id); found != fixed_.end()) return found->second;
  if (const auto edge = instance_.candidate(id)) return *edge;
  throw Rejection(fmt::format("the problem has no link {}", id));
}

int Rows::add(Row row) {
  ++checks_;
  require(all_distinct(row.links), "a link is named twice");
  const Facts facts = check(row);
  require(-largest_factor < facts.rhs && facts.rhs < largest_factor, "the right-hand side is too large");
  rows_.push_back(std::move(row));
  facts_.push_back(facts);
  return size() - 1;
}

Rows::Facts Rows::check(const Row& row) {
  const Requirement& requirement = instance_.requirement();
  if (row.type == Row::Type::parity) return check_parity(row);
  require(row.type == Row::Type::cut || (row.is_arc_cut() || row.is_lean()) == (requirement.needs != nullptr),
          "rows of its type do not hold for this requirement");
  if (row.is_lean()) return {lean_sum(instance_, row).rhs, 2};
  if (!row.is_arc_cut()) return {check_parts(row), std::ssize(row.parts)};
  require(requirement.oriented(), "it needs the model \"arcs\"");
  for (const auto* sites : {row.parts.data(), &row.failed}) {
    for (const int site : *sites) {
      require(site < requirement.needs->size(), "the problem has no site {}", site);
      take(site, in_no_part);
    }
  }
  check_arc_cut(*requirement.needs, row);
  const int weight = Lanes(requirement).arc_weight();
  return {weight, weight};
}

void Rows::take(int site, int part) {
  require(site >= 0 && site < instance_.size(), "the problem has no site {}", site);
  require(named_in_[site] != checks_, "its sets overlap: site {} is named twice", site);
  named_in_[site] = checks_;
  part_[site] = part;
}

Wide Rows::check_parts(const Row& row) {
  const Requirement& requirement = instance_.requirement();
  const auto p = static_cast<int>(row.parts.size());
  std::size_t named = row.failed.size() + row.gates.size();
  for (const int site : row.failed) take(site, in_no_part);
  for (const auto& gate : row.gates) take(gate[0], in_no_part);
  for (int i = 1; i <= p; ++i) {
    require(!row.parts[i - 1].empty(), "part {} is empty", i);
    for (const int site : row.parts[i - 1]) take(site, i);
    named += row.parts[i - 1].size();
  }
  require(p > 0, "it has no parts");
  require(std::cmp_less(named, instance_.size()), "it leaves no site for V0");
  const auto failed = static_cast<int>(row.failed.size());
  require(failed <= requirement.most_failed_sites(), "{} sites cannot fail at once", failed);
  if (requirement.oriented()) return ring_need_across(*requirement.needs, row.parts[0], row.failed) - failed;
  if (requirement.needs) return need_across(*requirement.needs, row.parts[0], row.failed) - failed;
  const Wide r = requirement.across(failed);

  if (row.type == Row::Type::f_partition) {
    const auto part = [&](int site) { return named_in_[site] == checks_ ? part_[site] : 0; };
    for (const EdgeId id : row.links) {
      const Edge edge = link(id);
      require(std::min(part(edge.u), part(edge.v)) == 0 && part(edge.u) != part(edge.v),
              "link {} does not join V0 to another part", id);
    }
    const Wide excess = p * r - static_cast<Wide>(row.links.size());
    require(excess % 2 != 0, "the F-partition is even: pr - |F| must be odd");
    return half_up(excess);
  }
  if (row.type == Row::Type::sp_partition) {
    require(r % 2 == 1, "an SP-partition needs an odd k - |Z|");
    check_graph(row, requirement);
    return (p + 1) * half_up(r) - 1 - static_cast<Wide>(row.gates.size());
  }
  return r == 1 ? p : half_up((p + 1) * r);  // For a cut, p = 1 and this is r.
}

// Valid because x ≥ 0 allows the coefficients to be rounded up, and x being whole then allows it for b.
Rows::Facts Rows::check_parity(const Row& row) {
  for (const int site : row.sites) take(site, in_no_part);
  for (const EdgeId id : row.links) static_cast<void>(link(id));
  Facts sum{-std::ssize(row.links), 2};
  for (const int site : row.sites) sum.rhs += instance_.requirement().degree(site);
  for (const int index : row.rows) {
    require(index >= 0 && index < size(), "row {} does not come before it", index);
    require(!rows_[index].is_lean(), "row {} has negative coefficients", index);
    sum.rhs += facts_[index].rhs;
    sum.largest += facts_[index].largest;
    sum.nesting = std::max(sum.nesting, facts_[index].nesting);
    require(sum.largest < std::numeric_limits<int>::max(), "its coefficients are too large");
  }
  require(sum.nesting < deepest_parity, "parity rows are nested more than {} deep", deepest_parity);
  return {half_up(sum.rhs), half_up(sum.largest), sum.nesting + 1};
}

const Rows::Shares& Rows::shares(int index) const {
  if (const auto found = shares_.find(index); found != shares_.end()) return found->second;
  const Row& row = rows_[index];
  if (row.is_lean() || row.is_arc_cut()) return shares_[index] = shares_with_needs(instance_, row);
  if (row.type != Row::Type::parity) return shares_[index] = shares_of_parts(row);
  std::unordered_map<int, int> twice;
  for (const int site : row.sites) ++twice[site];
  for (const int term : row.rows) {
    for (const auto& [site, share] : shares(term)) twice[site] += share;
  }
  Shares& halved = shares_[index];
  for (const auto& [site, sum] : twice) halved.emplace_back(site, half_up(sum));
  return halved;
}

LinkTable::LinkTable(const Rows& rows, int sites, std::vector<Edge> links)
    : rows_(rows), links_(std::move(links)), ends_at_(sites), place_(sites, in_rest), sum_(links_.size()) {
  for (int index = 0; index < static_cast<int>(links_.size()); ++index) {
    const Edge& link = links_[index];
    ends_at_[link.u].push_back({link.v, index});
    ends_at_[link.v].push_back({link.u, index});
    position_.emplace(link.id, index);
  }
}

std::optional<int> LinkTable::find(EdgeId id) const {
  const auto found = position_.find(id);
  return found == position_.end() ? std::nullopt : std::optional(found->second);
}

const std::vector<LinkTable::Entry>& LinkTable::entries(int row) {
  if (remembered_entries_ > most_remembered_entries) {
    memory_.clear();
    remembered_entries_ = 0;
  }
  return remembered(row);
}

const std::vector<LinkTable::Entry>& LinkTable::remembered(int row) {
  if (const auto found = memory_.find(row); found != memory_.end()) return found->second;
  const Row& described = rows_[row];
  std::vector<Entry> fresh = described.type == Row::Type::parity ? evaluate_parity(described)
                             : described.is_arc_cut()            ? evaluate_arc_cut(described)
                             : described.is_lean()               ? evaluate_lean(described)
                                                                 : evaluate_parts(described);
  remembered_entries_ += fresh.size();
  return memory_[row] = std::move(fresh);
}

std::vector<LinkTable::Entry> LinkTable::evaluate_parts(const Row& row) {
  const auto p = static_cast<int>(row.parts.size());
  const auto for_each_site = [&](auto visit) {
    for (int i = 1; i <= p; ++i) {
      for (const int site : row.parts[i - 1]) visit(site, Place{i, i});
    }
    for (const auto& [site, i, j] : row.gates) visit(site, Place{i, j});
    for (const int site : row.failed) visit(site, down);
  };
  const bool lifted = row.type == Row::Type::sp_partition;
  const Graph graph = lifted ? graph_of(p + 1, row.graph) : Graph();
  std::vector<EdgeId> excepted = row.links;
  std::sort(excepted.begin(), excepted.end());
  std::vector<int> distance;
  Place measured_from = down;
  std::vector<Entry> found;

  for_each_site([&](int site, Place place) { place_[site] = place; });
  for_each_site([&](int site, Place place) {
    if (place == down) return;
    if (lifted && std::exchange(measured_from, place) != place) distance = hops(graph, place[0], place[1]);
    for (const End& end : ends_at_[site]) {
      const auto [i, j] = place_[end.other];
      const bool met_from_other_end = (i != 0 || j != 0) && end.other < site;
      if ((i == place[0] && j == place[1]) || i < 0 || met_from_other_end) continue;
      if (!excepted.empty() && std::binary_search(excepted.begin(), excepted.end(), links_[end.link].id)) continue;
      const int coefficient = lifted ? std::min(distance[i], distance[j]) : 1;
      if (coefficient != 0) found.push_back({end.link, coefficient});
    }
  });
  for_each_site([&](int site, Place) { place_[site] = in_rest; });
  return found;
}

std::vector<LinkTable::Entry> LinkTable::evaluate_parity(const Row& row) {
  for (const int term : row.rows) remembered(term);  // They may need sum_ themselves.
  std::vector<int> touched;
  const auto add = [&](int link, int amount) {
    if (sum_[link] == 0) touched.push_back(link);
    sum_[link] += amount;
  };
  for (const int site : row.sites) {
    for (const End& end : ends_at_[site]) add(end.link, 1);
  }
  for (const int term : row.rows) {
    for (const Entry& entry : remembered(term)) add(entry.link, entry.coefficient);
  }
  for (const EdgeId id : row.links) {
    if (const auto link = find(id)) add(*link, -1);
  }
  std::vector<Entry> found;
  for (const int link : touched) {
    const auto coefficient = static_cast<int>(half_up(std::exchange(sum_[link], 0)));
    if (coefficient != 0) found.push_back({link, coefficient});
  }
  return found;
}

std::vector<LinkTable::Entry> LinkTable::evaluate_arc_cut(const Row& row) {
  const Instance& instance = rows_.instance();
  const auto mark = [&](Place place) {
    for (const int site : row.parts[0]) {
      for (int copy = site; copy < instance.size(); copy += instance.requirement().needs->size()) place_[copy] = place;
    }
  };
  mark(down);
  std::vector<Entry> found;
  for (const auto& [site, coefficient] : shares_with_needs(instance, row)) {
    for (const End& end : ends_at_[site]) {
      if (place_[end.other] == in_rest) found.push_back({end.link, coefficient});
    }
  }
  mark(in_rest);
  return found;
}

std::vector<LinkTable::Entry> LinkTable::evaluate_lean(const Row& row) {
  const SignedSum sum = lean_sum(rows_.instance(), row);
  std::vector<Entry> found;
  for (const auto& [site, coefficient] : sum.degrees) {
    for (const End& end : ends_at_[site]) found.push_back({end.link, coefficient});
  }
  for (const auto& [id, coefficient] : sum.links) {
    if (const auto link = find(id)) found.push_back({*link, coefficient});
  }
  return found;
}

}  // namespace kconnect::proof
