#include "inequalities/parity.hpp"

#include <algorithm>
#include <bit>
#include <utility>

#include "model/hash.hpp"

namespace kconnect {

Parity::Parity(const Requirement& requirement, const std::vector<int>& sites, std::vector<Row> rows,
               const std::vector<Edge>& may_subtract)
    : ValidInequality(Part::parity), rows_(std::move(rows)) {
  label_sites(sites);
  int total = -subtract_bounds(may_subtract);
  for (const int site : sites) total += requirement.degree(site);
  for (const int site : sites) hash_ += mix(2, site);
  for (const Edge& link : links_) hash_ += mix(3, link.id);
  for (const Row& row : rows_) {
    total += row->rhs();
    hash_ += mix(4, row->hash());
    rank_ = std::max(rank_, row->rank() + 1);
  }
  rhs_ = (total + 1) >> 1;  // The shift rounds a negative total the same way.
}

Row Parity::load(const Requirement& requirement, RowReader& in) {
  // A braced list is evaluated from left to right.
  return std::make_shared<Parity>(Parity{requirement, in.sites(), in.rows(), in.links()});
}

void Parity::save(RowWriter& out) const {
  out.sites("sites", sites());
  out.rows("rows", rows_);
  out.links("links", links_);
}

void Parity::certify(RowWriter& out) const {
  out.type("parity");
  save(out);
}

// The labels depend on the order of the rows, which means nothing.
bool Parity::same_description(const ValidInequality& other) const {
  const auto& sum = dynamic_cast<const Parity&>(other);
  return std::ranges::equal(links_, sum.links_, {}, &Edge::id, &Edge::id) &&
         std::ranges::is_permutation(rows_, sum.rows_, SameRow()) && sites() == sum.sites();
}

// Refines the labelling by one row after another. A provisional label is its parent plus one origin.
void Parity::label_sites(const std::vector<int>& sites) {
  struct Provisional {
    int parent;
    Origin origin;
    int first_child = -1;
    int sibling = -1;
    int final_label = -1;
  };
  std::vector<Provisional> tree = {{-1, {-1, 0}}, {0, {-1, 0}}};  // The rest; the sites of the degree rows.
  add_members(sites, 1);
  sort_members();
  std::vector<Member> merged;
  for (int row = 0; row < static_cast<int>(rows_.size()); ++row) {
    merged.clear();
    auto old = members_.begin();
    for (const Member& member : rows_[row]->members()) {
      while (old != members_.end() && old->site < member.site) merged.push_back(*old++);
      const int parent = old != members_.end() && old->site == member.site ? (old++)->label : 0;
      int child = tree[parent].first_child;
      while (child >= 0 && tree[child].origin.row == row && tree[child].origin.label != member.label) {
        child = tree[child].sibling;
      }
      if (child < 0 || tree[child].origin.row != row) {
        child = static_cast<int>(tree.size());
        tree.push_back({parent, {row, member.label}, -1, tree[parent].first_child});
        tree[parent].first_child = child;
      }
      merged.push_back({member.site, child});
    }
    merged.insert(merged.end(), old, members_.end());
    members_.swap(merged);
  }
  members_.shrink_to_fit();

  labels_.emplace_back();
  for (Member& member : members_) {
    int& final_label = tree[member.label].final_label;
    if (final_label < 0) {
      final_label = static_cast<int>(labels_.size());
      Label label{.first = static_cast<int>(origins_.size())};
      int step = member.label;
      for (; step > 1; step = tree[step].parent) add_origin(label, tree[step].origin);
      label.degree = step;
      label.share = (label.share + label.degree + 1) / 2;
      label.last = static_cast<int>(origins_.size());
      labels_.push_back(label);
    }
    member.label = final_label;
  }
}

void Parity::add_origin(Label& label, const Origin& origin) {
  const ValidInequality& row = *rows_[origin.row];
  label.share += row.share(origin.label);
  const std::uint64_t bit = origin.row < 64 ? std::uint64_t{1} << origin.row : 0;
  if (bit != 0 && row.family() <= Part::node) {
    (origin.label == failed_label ? label.failed : label.inside) |= bit;
  } else {
    origins_.push_back(origin);
  }
}

// Also inherits the rows' own exceptions. Returns the number of bounds used.
int Parity::subtract_bounds(const std::vector<Edge>& may_subtract) {
  struct Change {
    Edge link;
    int less;
    bool may_subtract;
  };
  std::vector<Change> changes;
  changes.reserve(may_subtract.size());
  for (const Edge& link : may_subtract) changes.push_back({link, 0, true});
  for (const Row& row : rows_) {
    for (const Exception& exception : row->exceptions()) changes.push_back({exception.link, exception.less, false});
  }
  std::sort(changes.begin(), changes.end(), [](const Change& a, const Change& b) { return a.link.id < b.link.id; });
  for (auto change = changes.begin(); change != changes.end();) {
    const Edge link = change->link;
    const int by_labels = label_sum(label_of(link.u), label_of(link.v));
    int sum = by_labels;
    bool allowed = false;
    for (; change != changes.end() && change->link.id == link.id; ++change) {
      sum -= change->less;
      allowed = allowed || change->may_subtract;
    }
    if (allowed && sum % 2 == 1) {
      links_.push_back(link);
      --sum;
    }
    if (const int less = (by_labels + 1) / 2 - (sum + 1) / 2; less != 0) exceptions_.push_back({link, less});
  }
  return static_cast<int>(links_.size());
}

// Both lists of origins descend by row.
int Parity::label_sum(int label, int other_label) const {
  const Label& a = labels_[label];
  const Label& b = labels_[other_label];
  int sum = a.degree + b.degree + std::popcount((a.inside ^ b.inside) & ~(a.failed | b.failed));
  for (int i = a.first, j = b.first; i < a.last || j < b.last;) {
    const int row_a = i < a.last ? origins_[i].row : -1;
    const int row_b = j < b.last ? origins_[j].row : -1;
    const int row = std::max(row_a, row_b);
    const int in_a = row_a == row ? origins_[i++].label : 0;
    const int in_b = row_b == row ? origins_[j++].label : 0;
    sum += rows_[row]->coefficient(in_a, in_b);
  }
  return sum;
}

std::vector<int> Parity::sites() const {
  std::vector<int> sites;
  for (const Member& member : members_) {
    if (labels_[member.label].degree != 0) sites.push_back(member.site);
  }
  return sites;
}

}  // namespace kconnect
