// Inequalities from their descriptions: that each is valid, its right-hand side, and its coefficients.
#pragma once

#include <cstdint>
#include <optional>
#include <unordered_map>
#include <utility>
#include <vector>

#include "model/instance.hpp"
#include "proof/certificate.hpp"
#include "proof/need_rows.hpp"
#include "proof/require.hpp"

namespace kconnect::proof {

/// Rows that every design satisfies; with Needs, that some cheapest design does.
class Rows {
 public:
  explicit Rows(const Instance& instance);

  /// Returns the row's index. Rejects a description that does not make a valid inequality.
  int add(Row row);
  /// The fixed or candidate link with this id. Rejects any other.
  [[nodiscard]] Edge link(EdgeId id) const;

  [[nodiscard]] int size() const { return static_cast<int>(rows_.size()); }
  [[nodiscard]] const Row& operator[](int index) const { return rows_[index]; }
  [[nodiscard]] std::int64_t rhs(int index) const { return static_cast<std::int64_t>(facts_[index].rhs); }

  [[nodiscard]] const Instance& instance() const { return instance_; }

  /// Pairs (v, s(v)) such that a(uv) ≤ s(u) + s(v) for all sites; s is 0 at the sites left out.
  using Shares = std::vector<std::pair<int, int>>;
  const Shares& shares(int index) const;

 private:
  struct Facts {
    Wide rhs = 0;
    std::int64_t largest = 0;  ///< No coefficient and no share is larger.
    int nesting = 0;           ///< Of parity rows.
  };

  Facts check(const Row& row);
  Wide check_parts(const Row& row);
  Facts check_parity(const Row& row);
  void take(int site, int part);

  const Instance& instance_;
  std::unordered_map<EdgeId, Edge> fixed_;
  std::vector<Row> rows_;
  std::vector<Facts> facts_;
  mutable std::unordered_map<int, Shares> shares_;
  int checks_ = 0;
  std::vector<int> named_in_;  ///< The last check that met each site...
  std::vector<int> part_;      ///< ...and the part that it put the site in.
};

/// Some links, and the coefficients that rows have on them. A row is evaluated only on the links at its own sites.
class LinkTable {
 public:
  struct Entry {
    int link;
    int coefficient;
  };

  LinkTable(const Rows& rows, int sites, std::vector<Edge> links);

  [[nodiscard]] const std::vector<Edge>& links() const { return links_; }
  [[nodiscard]] std::optional<int> find(EdgeId id) const;
  /// Entries that sum to the row's coefficients; good until the next call.
  const std::vector<Entry>& entries(int row);

 private:
  /// A site in part i is at {i, i}, and a gate at the two ends of its edge.
  using Place = std::array<int, 2>;
  static constexpr Place in_rest = {0, 0};
  static constexpr Place down = {-1, -1};

  struct End {
    int other;
    int link;
  };

  const std::vector<Entry>& remembered(int row);
  std::vector<Entry> evaluate_parts(const Row& row);
  std::vector<Entry> evaluate_parity(const Row& row);
  std::vector<Entry> evaluate_arc_cut(const Row& row);
  std::vector<Entry> evaluate_lean(const Row& row);

  const Rows& rows_;
  std::vector<Edge> links_;
  std::vector<std::vector<End>> ends_at_;
  std::unordered_map<EdgeId, int> position_;
  std::unordered_map<int, std::vector<Entry>> memory_;
  std::size_t remembered_entries_ = 0;
  std::vector<Place> place_;
  std::vector<std::int64_t> sum_;
};

}  // namespace kconnect::proof
